#lang python
def f():
    count = 0

    class C:
        global made
        nonlocal count
        made = "by the class"
        count += 1

    return count, hasattr(C, "count"), hasattr(C, "made")


print(f(), made)  # expect: (1, False, False) by the class
