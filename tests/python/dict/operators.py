#lang python
def show_class(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__)


a, b = {"x": 1, "y": 2}, {"z": 3, "x": 4}
print(a | b, b | a, a == {"y": 2.0, "x": 1}, a != {"x": 1}, {1: None} == {2: None})
# expect: {'x': 4, 'y': 2, 'z': 3} {'z': 3, 'x': 1, 'y': 2} True True False
alias = a
a |= [("w", 0)]
print(alias)  # expect: {'x': 1, 'y': 2, 'w': 0}
show_class(lambda: a | [("w", 0)])  # expect: TypeError
