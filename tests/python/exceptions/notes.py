#lang python
error = ValueError("bad")
print(hasattr(error, "__notes__"))  # expect: False
error.add_note("first")
error.add_note("second")
print(error, error.__notes__)  # expect: bad ['first', 'second']
