#lang python
match = [1, 2]
case = 3
type = 4
_ = 5
match[0] = case
print(match, case, type, _)  # expect: [3, 2] 3 4 5
match match:
    case [case, _]:
        print(case, _)  # expect: 3 5
größe, π, 名前 = 1, 3.14, "name"
print(größe, π, 名前)  # expect: 1 3.14 name
