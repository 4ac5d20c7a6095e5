#lang python
import _even  # expect: _even is not finished
import _odd

print(_even.is_even(10), _odd.is_odd(10), _odd.saw_is_even)  # expect: True False False
