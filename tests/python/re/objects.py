import re

pattern = re.compile(r"(?P<key>\w+)=(?P<value>\d+)?(;)")
found = pattern.search(" size=;", 1)
print(pattern, pattern.groups, dict(pattern.groupindex))
# expect: re.compile('(?P<key>\\w+)=(?P<value>\\d+)?(;)') 3 {'key': 1, 'value': 2}
print(found, found.re is pattern, repr(found.string), found.pos, found.endpos)
# expect: <re.Match object; span=(1, 7), match='size=;'> True ' size=;' 1 7
print(found.group(), found.group("key", 2), found["key"], found.groups("-"), found.groupdict())
# expect: size=; ('size', None) size ('size', '-', ';') {'key': 'size', 'value': None}
print(found.start(1), found.end("key"), found.span(2), found.lastindex, found.lastgroup)  # expect: 1 5 (-1, -1) 3 None
print(found.expand(r"\g<key>[\2]"), re.match("(?P<a>.)", "x").lastgroup)  # expect: size[] a
print(type(found), isinstance(pattern, re.Pattern), re.Match[str], re.error)
# expect: <class 're.Match'> True re.Match[str] <class 're.error'>
print(re.compile(pattern) is pattern, re.compile(pattern.pattern) is pattern)  # expect: True True
re.purge()
again = re.compile(pattern.pattern)
print(again is pattern, again == pattern, len({again, pattern}))  # expect: False True 1
print(re.match(".*", "x" * 60))
# expect: <re.Match object; span=(0, 60), match='xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx>
for wrong in (lambda: found.group(4), lambda: found["size"], lambda: pattern.match(1), lambda: re.compile(1),
              lambda: re.compile(pattern, re.I), lambda: re.compile("a", re.L), lambda: re.sub("a", id, "a")):
    try:
        wrong()
    except (IndexError, TypeError, ValueError) as error:
        print(type(error).__name__, error)
# expect: IndexError no such group
# expect: IndexError no such group
# expect: TypeError expected string or bytes-like object, got 'int'
# expect: TypeError first argument must be string or compiled pattern
# expect: ValueError cannot process flags argument with a compiled pattern
# expect: ValueError cannot use LOCALE flag with a str pattern
# expect: TypeError sequence item 0: expected str instance, int found
