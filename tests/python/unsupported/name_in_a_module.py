import sys

print(hasattr(sys, "no_such_name"))  # expect: False
hasattr(sys, "getsizeof")  # expect-error: unsupported at 4:1
