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


print(" a  b\tc\n".split(), "".split(), "  ".split(), " a b  c ".split(None, 1), " a b  c ".rsplit(maxsplit=1))
# expect: ['a', 'b', 'c'] [] [] ['a', 'b  c '] [' a b', 'c']
print("a,,b,".split(","), "".split(","), "a,b,c".split(",", 1), "a,b,c".rsplit(",", 1), "a,b".split(",", 0))
# expect: ['a', '', 'b', ''] [''] ['a', 'b,c'] ['a,b', 'c'] ['a,b']
print("aaa".split("aa"), "aaa".rsplit("aa"), "a->b".split(sep="->"), "a\u2003b\x1fc".split())
# expect: ['', 'a'] ['a', ''] ['a', 'b'] ['a', 'b', 'c']
print("a=b=c".partition("="), "a=b=c".rpartition("="), "a".partition("="), "a".rpartition("="))
# expect: ('a', '=', 'b=c') ('a=b', '=', 'c') ('a', '', '') ('', '', 'a')
show(lambda: "a".split(""))  # expect: ValueError: empty separator
show_class(lambda: "a".partition(""))  # expect: ValueError
