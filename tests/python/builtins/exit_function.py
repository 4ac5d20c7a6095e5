#lang python
try:
    exit(3)
except SystemExit as stop:
    print(stop.code)  # expect: 3
quit()
print("never")
