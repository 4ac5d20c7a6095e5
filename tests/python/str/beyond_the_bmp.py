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


s = "aé名😀z"
print(len(s), s[3], s[-2:], s[::-1], [ord(c) for c in s], s.index("z"), s.center(7, "𝄞"))
# expect: 5 😀 😀z z😀名éa [97, 233, 21517, 128512, 122] 4 𝄞aé名😀z𝄞
print(chr(0x1F600) == s[3], sorted("😀\uffffaé") == list("aé\uffff😀"), len("e\u0301"), "e\u0301" == "é")
# expect: True True 2 False
print(s[::4] == "az", {"az": "same key"}[s[::4]], s.replace("😀", "").split("名"), "😀" in "abc", f"{s:*>7.4}")
# expect: True same key ['aé', 'z'] False ***aé名😀
show(lambda: chr(0x110000))  # expect: ValueError: chr() arg not in range(0x110000)
show_class(lambda: chr(-1))  # expect: ValueError
show(lambda: ord("ab"))  # expect: TypeError: ord() expected a character, but string of length 2 found
