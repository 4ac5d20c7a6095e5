#lang python
print("main is", __name__)  # expect: main is __main__
import _counter  # expect: loading _counter
import _counter as again
from _counter import bump

print(bump(), again.bump(), again is _counter, _counter.__name__, type(_counter).__name__)
# expect: 1 2 True _counter module
