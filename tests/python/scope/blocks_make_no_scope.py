#lang python
def f():
    for i in range(3):
        if i == 1:
            seen = "if"
        if i == 2:
            print(seen)
    try:
        tried = "try"
    finally:
        pass
    return i, seen, tried


print(f())
# expect: if
# expect: (2, 'if', 'try')
