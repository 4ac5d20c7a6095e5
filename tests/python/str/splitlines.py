#lang python
print("a\nb\r\nc\rd".splitlines(), "a\n\nb\n".splitlines(), "".splitlines(), "\n".splitlines())
# expect: ['a', 'b', 'c', 'd'] ['a', '', 'b'] [] ['']
print("a\r\nb\n".splitlines(True), "a\n\rb".splitlines(keepends=True))  # expect: ['a\r\n', 'b\n'] ['a\n', '\r', 'b']
print("a\vb\fc\x1cd\x85e\u2028f".splitlines())  # expect: ['a', 'b', 'c', 'd', 'e', 'f']
