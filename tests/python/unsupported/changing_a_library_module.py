import sys

sys.stdout = None  # expect-error: unsupported at 3:1
