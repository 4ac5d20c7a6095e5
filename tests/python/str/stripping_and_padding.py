#lang python
def show_class(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__)


print([" \ta b\n".strip(), " a ".lstrip(), " a ".rstrip(), "xyaxy".strip("yx"), "aaa".rstrip("a"), " a".strip("")])
# expect: ['a b', 'a ', ' a', 'a', '', ' a']
print(["ababc".removeprefix("ab"), "abc".removesuffix("bc"), "abc".removeprefix("x"), "abc".removesuffix("")])
# expect: ['abc', 'a', 'abc', 'abc']
print(["ab".center(5), "a".center(4, "*"), "ab".ljust(4, "."), "ab".rjust(4), "abc".center(2)])
# expect: ['  ab ', '*a**', 'ab..', '  ab', 'abc']
print(["42".zfill(5), "-42".zfill(5), "+".zfill(3), "abc".zfill(2), "a\tbc\td\n\te".expandtabs(4), "\t".expandtabs()])
# expect: ['00042', '-0042', '+00', 'abc', 'a   bc  d\n    e', '        ']
show_class(lambda: "a".center(5, "ab"))  # expect: TypeError
