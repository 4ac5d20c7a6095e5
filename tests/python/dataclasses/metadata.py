#lang python
from dataclasses import field

for metadata in {"unit": "m"}, "text", [1], 2:
    try:
        print(repr(field(metadata=metadata).metadata))
    except TypeError as error:
        print(error)
# expect: mappingproxy({'unit': 'm'})
# expect: mappingproxy('text')
# expect: mappingproxy() argument must be a mapping, not list
# expect: mappingproxy() argument must be a mapping, not int
