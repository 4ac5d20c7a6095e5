#lang python
import sys

for arguments in (), (2,), ("message",):
    try:
        sys.exit(*arguments)
    except Exception:
        print("never")
    except SystemExit as stop:
        print(repr(stop.code))
        # expect: None
        # expect: 2
        # expect: 'message'
try:
    sys.exit(0)
finally:
    print("finally runs")  # expect: finally runs
print("never")
