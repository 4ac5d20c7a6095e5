items = iter([1, 2])
print(hasattr(items, "_step"), hasattr(items, "$" + "step"))  # expect: False False
error = ValueError(1)
setattr(error, "$" + "arguments", 5)
error._arguments = 6
print(error.args, getattr(error, "$" + "arguments"))  # expect: (1,) 5
