#lang python
import _unlisted

public = "main's"
print(len("ab"), _unlisted.measure("ab"), public, _unlisted.public, _unlisted._private)
# expect: 2 the module's len main's public private
