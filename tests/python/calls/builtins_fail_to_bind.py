#lang python
def show_class(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__)


show_class(lambda: len())  # expect: TypeError
show_class(lambda: len([], []))  # expect: TypeError
show_class(lambda: len(obj=[]))  # expect: TypeError
show_class(lambda: abs(x=1))  # expect: TypeError
show_class(lambda: [].append())  # expect: TypeError
show_class(lambda: [].append(1, 2))  # expect: TypeError
show_class(lambda: "a".upper(1))  # expect: TypeError
show_class(lambda: {}.get("k", default=1))  # expect: TypeError
show_class(lambda: sorted([1], None))  # expect: TypeError
show_class(lambda: range())  # expect: TypeError
show_class(lambda: range(stop=3))  # expect: TypeError
show_class(lambda: print(1, colour="red"))  # expect: TypeError
show_class(lambda: isinstance(1))  # expect: TypeError
