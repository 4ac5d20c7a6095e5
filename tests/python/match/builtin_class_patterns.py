#lang python
def kind(x):
    match x:
        case bool(b):
            return f"bool {b}"
        case int(0):
            return "zero"
        case int(n) | float(n):
            return f"number {n}"
        case str():
            return "text"
        case list([a, *_]):
            return f"list from {a}"
        case tuple(t):
            return f"tuple {t}"
        case dict({"k": v}):
            return f"dict with {v}"
        case ValueError(args=(message,)):
            return message
        case object():
            return "object"


for x in False, 0, 0.0, 3, "s", [1], (1,), {"k": 2}, ValueError("error"), []:
    print(kind(x))
    # expect: bool False
    # expect: zero
    # expect: number 0.0
    # expect: number 3
    # expect: text
    # expect: list from 1
    # expect: tuple (1,)
    # expect: dict with 2
    # expect: error
    # expect: object
