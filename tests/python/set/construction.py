#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


print(set(), {3, 1, 2, 1}, set([2, 2]), {*range(3), 5}, set({1: "a"}), sorted(set("hello")), type({}))
# expect: set() {1, 2, 3} {2} {0, 1, 2, 5} {1} ['e', 'h', 'l', 'o'] <class 'dict'>
print(len({1, 2}), 1 in {1}, "a" not in {1}, {"only"}, {(1, 2)}, list({4, 0, 2}))
# expect: 2 True True {'only'} {(1, 2)} [0, 2, 4]
show(lambda: {[1]})  # expect: TypeError: unhashable type: 'list'
show(lambda: set(5))  # expect: TypeError: 'int' object is not iterable
show(lambda: set([1])[0])  # expect: TypeError: 'set' object is not subscriptable
