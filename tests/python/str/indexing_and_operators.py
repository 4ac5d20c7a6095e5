#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


s = "python"
print(s[0], s[-1], s[1:4], s[::-1], len(s), list(s[:2]), s + "!" * 3, [s * 0, s * -1], 2 * "ab")
# expect: p n yth nohtyp 6 ['p', 'y'] python!!! ['', ''] abab
print("th" in s, "" in s, "" in "", "pt" in s)  # expect: True True True False
print("a" < "b", "Z" < "a", "ab" < "abc", "10" < "9", "" < " ", "ab" == "a" + "b")
# expect: True True True True True True
show(lambda: s[6])  # expect: IndexError: string index out of range
show(lambda: s[-7])  # expect: IndexError: string index out of range
show(lambda: s["0"])  # expect: TypeError: string indices must be integers, not 'str'
try:
    s[0] = "P"
except Exception as error:
    print(type(error).__name__ + ":", error)  # expect: TypeError: 'str' object does not support item assignment
