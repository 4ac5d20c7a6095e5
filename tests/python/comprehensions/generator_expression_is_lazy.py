#lang python
def show_class(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__)


def source():
    print("source")
    return [1, 2, 3]


factor = 2
scaled = (x * factor for x in source())  # expect: source
print("made")  # expect: made
print(next(scaled))  # expect: 2
factor = 100
print(list(scaled), list(scaled))  # expect: [200, 300] []
show_class(lambda: (x for x in 5))  # expect: TypeError
inner_is_late = (y for x in [1] for y in 5)
show_class(lambda: next(inner_is_late))  # expect: TypeError
