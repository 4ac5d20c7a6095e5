#lang python
def show_class(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__)


class Two:
    def __index__(self):
        return 2


two = Two()
print("abc"[two], [1, 2, 3][:two], list(range(two)), "ab" * two, two * [0])  # expect: c [1, 2] [0, 1] abab [0, 0]
print(bin(two), hex(two), int(two), float(two), [5, 6, 7].pop(two))  # expect: 0b10 0x2 2 2.0 7
show_class(lambda: two + 1)  # expect: TypeError
