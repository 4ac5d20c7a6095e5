#lang python
def name(x):
    match x:
        case True:
            return "true"
        case None:
            return "none"
        case 0:
            return "zero"
        case 1 | -1:
            return "unit"
        case 2.5 | -2.5:
            return "float"
        case "a" "b" | "":
            return "text"
        case _:
            return "other"


print([name(x) for x in (True, 1, 1.0, -1, False, 0, None)])
# expect: ['true', 'unit', 'unit', 'unit', 'zero', 'zero', 'none']
print([name(x) for x in (-2.5, "ab", "", "a", [])])  # expect: ['float', 'text', 'text', 'other', 'other']
match 5:
    case 6:
        print("never")
print("no case is no error")  # expect: no case is no error
