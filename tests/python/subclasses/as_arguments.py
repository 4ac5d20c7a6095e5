#lang python
import math


class Whole(int):
    pass


class Real(float):
    def __float__(self):
        return 9.0


class Word(str):
    pass


class Group(set):
    pass


a = Word("a")
print("banana".count(a), "banana".split(a), "banana".strip(Word("ba")), "b".center(3, a), a in "cat")
# expect: 3 ['b', 'n', 'n', ''] nan aba True
print("-".join([a, "b"]), "cat".replace(a, Word("u")), "ab".startswith((a,)), ord(a), sep=Word("|"))
# expect: a-b|cut|True|97
print("abc".translate({97: Word("x"), 98: Whole(65)}), str.maketrans(a, a), str.maketrans({a: 1}))
# expect: xAc {97: 97} {97: 1}
print(int(Word("12")), int(Word("ff"), 16), float(Word("1.5")), float.fromhex(Word("1p2")))  # expect: 12 255 1.5 4.0
print(float(Real(4)), math.sqrt(Real(4)), math.ldexp(1, Whole(3)), pow(2, Whole(5), Whole(7)), 7.5 % Whole(2))
# expect: 9.0 2.0 8.0 4 1.5
print("%c%d|%*s" % (a, Whole(3), Whole(2), a))  # expect: a3| a
print((3).__gt__(Whole(2)), (1.0).__add__(Real(1)), "b".__add__(a), {1}.__or__(Group([2])))
# expect: True 2.0 ba {1, 2}
for arguments in ("a", "utf-8"), (1, "utf-8"), (1, 2):
    try:
        str(*arguments)
    except TypeError as error:
        print(error)
# expect: decoding str is not supported
# expect: decoding to str: need a bytes-like object, int found
# expect: str() argument 'encoding' must be str, not int
print(Group([1]) in {frozenset([1])})  # expect: True
