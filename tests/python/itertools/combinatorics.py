#lang python
from itertools import combinations, combinations_with_replacement, permutations, product


def attempt(action):
    try:
        print(action())
    except Exception as error:
        print(type(error).__name__, error)


def show(arrangements):
    print(["".join(each) for each in arrangements])


show(product("ab", "xy"))  # expect: ['ax', 'ay', 'bx', 'by']
show(product("ab", repeat=3))  # expect: ['aaa', 'aab', 'aba', 'abb', 'baa', 'bab', 'bba', 'bbb']
show(permutations("abc"))  # expect: ['abc', 'acb', 'bac', 'bca', 'cab', 'cba']
show(permutations("abcd", 2))  # expect: ['ab', 'ac', 'ad', 'ba', 'bc', 'bd', 'ca', 'cb', 'cd', 'da', 'db', 'dc']
show(combinations("abcd", 3))  # expect: ['abc', 'abd', 'acd', 'bcd']
show(combinations_with_replacement("abc", 2))  # expect: ['aa', 'ab', 'ac', 'bb', 'bc', 'cc']
print(list(product()), list(product("a", "")), list(permutations("a", 2)), list(combinations("", 0)))
# expect: [()] [] [] [()]
attempt(lambda: product("a", repeat=-1))  # expect: ValueError repeat argument cannot be negative
attempt(lambda: permutations("a", 1.0))  # expect: TypeError Expected int as r
attempt(lambda: combinations("a", -1))  # expect: ValueError r must be non-negative
