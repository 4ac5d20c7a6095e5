#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


def total(items):
    result = items[0]
    for item in items[1:]:
        result = result + item
    return result


print(total([1] * 3000))  # expect: 3000
print(total([1] * 3000 + [0.5, True]))  # expect: 3001.5
print(len(total(["ab"] * 3000)), len(total([[0]] * 300)))  # expect: 6000 300
show(lambda: total([1] * 3000 + [None]))  # expect: TypeError: unsupported operand type(s) for +: 'int' and 'NoneType'
