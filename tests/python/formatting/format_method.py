#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


def show_class(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__)


class Point:
    x = 3


print("{} {}".format(1, "a"), "{1}{0}{1}".format("a", "b"), "{name}={0}".format(1, name="n"), "{{{}}}".format(1))
# expect: 1 a bab n=1 {1}
print("{0.x} {1[0]} {2[key]} {2[1]}".format(Point(), [9], {"key": "v", 1: "one"}))  # expect: 3 9 v one
print("{!r:>5}|{!s}|{!a}".format("a", "b", "é"), "{:{}.{}f}|{:{fill}^5}".format(3.14159, 6, 2, "x", fill="-"))
# expect:   'a'|b|'\xe9'   3.14|--x--
print("{a}".format_map({"a": 1}), "unused".format(1, k=2))  # expect: 1 unused
show(lambda: "{} {}".format(1))  # expect: IndexError: Replacement index 1 out of range for positional args tuple
show(lambda: "{missing}".format())  # expect: KeyError: 'missing'
show_class(lambda: "{} {0}".format(1))  # expect: ValueError
show_class(lambda: "{".format())  # expect: ValueError
show_class(lambda: "}".format())  # expect: ValueError
show_class(lambda: "{!x}".format(1))  # expect: ValueError
