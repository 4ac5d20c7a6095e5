#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


class Stack(list):
    def push(self, item):
        self.append(item)

    def top(self):
        return self[-1]


class Wrapping(list):
    def __init__(self, name, items):
        super().__init__(items)
        self.name = name

    def __getitem__(self, index):
        return list.__getitem__(self, index % len(self))


s = Stack([3, 1])
s.push(2)
print(s, s.top(), len(s), 1 in s, bool(Stack()), type(s[:1]), type(s + s), [0] + s, s * 2, 2 * s)
# expect: [3, 1, 2] 2 3 True False <class 'list'> <class 'list'> [0, 3, 1, 2] [3, 1, 2, 3, 1, 2] [3, 1, 2, 3, 1, 2]
print(s == [3, 1, 2], [3, 1, 2] == s, s < Stack([4]), s != s.copy(), isinstance(s, list), type(s) is list)
# expect: True True True False True False
same = s
s += s
s.sort()
print(same is s, type(s).__name__, s, sorted(s, reverse=True), list(reversed(s)), sum(s))
# expect: True Stack [1, 1, 2, 2, 3, 3] [3, 3, 2, 2, 1, 1] [3, 3, 2, 2, 1, 1] 12
s.append(Stack())
s.append(s)
print(type(s[-2]).__name__, s)  # expect: Stack [1, 1, 2, 2, 3, 3, [], [...]]
del s[2:]
a, b = s
print(a, b, Stack.__mro__, Stack.__bases__)
# expect: 1 1 (<class '__main__.Stack'>, <class 'list'>, <class 'object'>) (<class 'list'>,)
w = Wrapping("w", "abc")
print(w[4], w.name, list(w), w.append.__name__)  # expect: b w ['a', 'b', 'c'] append
show(lambda: hash(s))  # expect: TypeError: unhashable type: 'Stack'
show(lambda: s[9])  # expect: IndexError: list index out of range
show(lambda: s + 1)  # expect: TypeError: can only concatenate list (not "int") to list
match s:
    case [first, *rest]:
        print(first, rest)  # expect: 1 [1]
match s:
    case Stack(whole):
        print(whole is s)  # expect: True
show(lambda: type("Both", (list, dict), {}))  # expect: TypeError: multiple bases have instance lay-out conflict
show(lambda: type("Twice", (list, list), {}))  # expect: TypeError: duplicate base class list
