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


class OnlyRepr:
    def __repr__(self):
        return "repr"


class Both(OnlyRepr):
    def __str__(self):
        return "str"


class Formats(Both):
    def __format__(self, spec):
        return f"<{spec}>"


class Wrong:
    def __str__(self):
        return 5


print(OnlyRepr(), Both(), [Both()], {1: (Both(),)}, "%s %r" % (Both(), Both()))
# expect: repr str [repr] {1: (repr,)} str repr
print(f"{Both()} {Both()!r} {Both()!s:>5}")  # expect: str repr   str
print(f"{Formats()} {Formats():any thing} {Formats()!s}", format(Formats(), "x"), "{:y}".format(Formats()))
# expect: <> <any thing> str <x> <y>
show(lambda: f"{Both():>5}")  # expect: TypeError: unsupported format string passed to Both.__format__
show_class(lambda: str(Wrong()))  # expect: TypeError
