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


s = "abracadabra"
print(s.find("bra"), s.rfind("bra"), s.find("bra", 2), s.find("bra", 2, 10), s.find("a", -2), s.find("z"))
# expect: 1 8 8 -1 10 -1
print(s.index("c"), s.rindex("a", 0, -1), s.find("a", None, None), s.find(""), s.rfind(""), s.find("", 12))
# expect: 4 7 0 0 11 -1
print(s.count("a"), s.count("a", 1, -1), s.count(""), "aaaa".count("aa"), s.count("", 12))  # expect: 5 3 12 2 0
print(s.startswith("abr"), s.startswith(("x", "a")), s.startswith("cad", 4), s.startswith(""), s.startswith(()))
# expect: True True True True False
print(s.endswith("bra"), s.endswith("cad", 0, 7), s.endswith(("x", "y")), "a".endswith("aa"))
# expect: True True False False
show(lambda: s.index("z"))  # expect: ValueError: substring not found
show_class(lambda: s.rindex("z"))  # expect: ValueError
show_class(lambda: s.find(1))  # expect: TypeError
show_class(lambda: s.startswith(["a"]))  # expect: TypeError
