#lang python
def route(x):
    match x:
        case {"op": "add", "args": [a, b]}:
            return a + b
        case {"op": op, **rest}:
            return op, rest
        case {1: None}:
            return "none at one"
        case {}:
            return "any mapping"
        case _:
            return "no mapping"


request = {"id": 7, "op": "quit"}
for x in {"op": "add", "args": (1, 2), "extra": 0}, request, {1.0: None}, {2: None}, [("op", 1)]:
    print(route(x))
    # expect: 3
    # expect: ('quit', {'id': 7})
    # expect: none at one
    # expect: any mapping
    # expect: no mapping
print(request)  # expect: {'id': 7, 'op': 'quit'}
