#lang python
class Manager:
    def __enter__(self):
        pass

    def __exit__(self, *details):
        print("exit", details)


for i in range(3):
    with Manager():
        if i == 0:
            continue
        break
# expect: exit (None, None, None)
# expect: exit (None, None, None)


def f():
    for _ in range(2):
        with Manager(), Manager():
            return print("value first")


print(i, f())
# expect: value first
# expect: exit (None, None, None)
# expect: exit (None, None, None)
# expect: 1 None
