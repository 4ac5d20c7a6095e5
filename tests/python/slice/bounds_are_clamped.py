#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


for s in "abcde", list(range(5)), tuple(range(5)):
    print([s[:2], s[-2:], s[3:99], s[-99:1], s[3:1], s[5:], s[None:1:None]])
    print([s[::2], s[::-2], s[3:0:-1], s[99:2:-1], s[1:-99:-1], s[1:3:-1], s[-99::-1], s[::99]])
# expect: ['ab', 'de', 'de', 'a', '', '', 'a']
# expect: ['ace', 'eca', 'dcb', 'ed', 'ba', '', '', 'a']
# expect: [[0, 1], [3, 4], [3, 4], [0], [], [], [0]]
# expect: [[0, 2, 4], [4, 2, 0], [3, 2, 1], [4, 3], [1, 0], [], [], [0]]
# expect: [(0, 1), (3, 4), (3, 4), (0,), (), (), (0,)]
# expect: [(0, 2, 4), (4, 2, 0), (3, 2, 1), (4, 3), (1, 0), (), (), (0,)]
show(lambda: "abc"[::0])  # expect: ValueError: slice step cannot be zero
show(lambda: "abc"[1.0:])  # expect: TypeError: slice indices must be integers or None or have an __index__ method
