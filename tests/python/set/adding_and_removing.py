#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


s = set()
print(s.add(1), s.add(1.0), s.add(2), s)  # expect: None None None {1, 2}
copy = s.copy()
print(s.discard(9), s.remove(2), s.pop(), s, copy)  # expect: None None 1 set() {1, 2}
show(lambda: s.remove(2))  # expect: KeyError: 2
show(lambda: s.pop())  # expect: KeyError: 'pop from an empty set'
print(copy.clear(), copy)  # expect: None set()
s = {1, 2}
show(lambda: [s.add(x + 10) for x in s])  # expect: RuntimeError: Set changed size during iteration
show(lambda: [s.pop() for x in s])  # expect: RuntimeError: Set changed size during iteration
