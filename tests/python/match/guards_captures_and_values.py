#lang python
class Limits:
    LOW = 1


def subject(x):
    print("subject")
    return x


def f(x):
    match subject(x):
        case Limits.LOW:
            return "low"
        case (1 | 2 as a, b) as whole if a < b:
            return a, b, whole
        case [a, 0] | [0, a] if print("guard", a):
            return "never"
        case other:
            return "other", other


print(f(1), f((2, 3)), f([0, 9]))
# expect: subject
# expect: subject
# expect: subject
# expect: guard 9
# expect: low (2, 3, (2, 3)) ('other', [0, 9])
Limits.LOW = 5
print(f(5), f(1))
# expect: subject
# expect: subject
# expect: low ('other', 1)
match 1, 2:
    case first, second if first > second:
        pass
print(first, second)  # expect: 1 2
