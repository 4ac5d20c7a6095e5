#lang python
import time

print(time.strftime("%Y", time.gmtime(0)))  # expect: 1970
time.strftime("%Y")  # expect-error: unsupported at 5:1
