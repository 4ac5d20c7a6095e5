#lang python
def show_class(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__)


values = [9, 0, 2, 1]
it = iter(values.pop, 0.0)
print(list(it), list(it), values)  # expect: [1, 2] [] [9]
show_class(lambda: iter(5, 0))  # expect: TypeError
