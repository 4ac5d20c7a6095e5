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


print(", ".join(["a", "b"]), "-".join("abc"), ["-".join([])], "".join({"k": 1, "j": 2}), "+".join(map(str, (1, 2))))
# expect: a, b a-b-c [''] kj 1+2
show(lambda: ",".join(["a", 1]))  # expect: TypeError: sequence item 1: expected str instance, int found
show_class(lambda: ",".join(5))  # expect: TypeError
print("banana".replace("an", "AN"), "banana".replace("a", "", 2), "ab".replace("", "-"), "aaa".replace("aa", "b"))
# expect: bANANa bnna -a-b- ba
print("ab".replace("", "-", 2), "ab".replace("a", "x", 0), "".replace("", "x"))  # expect: -a-b ab x
print("hello".translate(str.maketrans("el", "ip", "o")), "abc".translate({97: "AA", 98: None, 99: 0x3A9}))
# expect: hipp AAΩ
print(str.maketrans({"a": "b"}), str.maketrans("a", "b"))  # expect: {97: 'b'} {97: 98}
show_class(lambda: str.maketrans("ab", "c"))  # expect: ValueError
