from sys import *

print(maxsize > 0)  # expect: True
getsizeof(1)  # expect-error: unsupported at 4:1
