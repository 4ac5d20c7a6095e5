#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


def loop(view, change):
    d = {"a": 1, "b": 2}
    for item in view(d):
        change(d)
    return d


show(lambda: loop(iter, lambda d: d.update(c=3)))  # expect: RuntimeError: dictionary changed size during iteration
show(lambda: loop(dict.items, lambda d: d.pop("b")))  # expect: RuntimeError: dictionary changed size during iteration
show(lambda: loop(dict.values, dict.clear))  # expect: RuntimeError: dictionary changed size during iteration
show(lambda: loop(dict.keys, lambda d: d.update(a=0)))  # expect: {'a': 0, 'b': 2}
show(lambda: loop(list, dict.popitem))  # expect: {}
d = {"a": 1, "b": 2}
print([(value, d.update(b=20)) for value in d.values()])  # expect: [(1, None), (20, None)]
