#lang python
for line in ["a=1", "b"]:
    key, value = line.split("=")
    print(key, value)  # expect: a 1
# expect-error: exception at 3:5
