#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


print(12 & 10, 12 | 10, 12 ^ 10, ~0, ~-8, -12 & 10, -12 | 10, -12 ^ 10)  # expect: 8 14 6 -1 7 0 -2 -2
print(1 << 60, -1 << 3, -9 >> 1, 5 >> 64, -5 >> 1000, 0 << 1000, -1 & 0xFFFFFFFF)
# expect: 1152921504606846976 -8 -5 0 -1 0 4294967295
show(lambda: 1 << -1)  # expect: ValueError: negative shift count
show(lambda: 1 >> -1)  # expect: ValueError: negative shift count
