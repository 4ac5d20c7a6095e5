import _circular  # expect: partially initialized module  circular import)
