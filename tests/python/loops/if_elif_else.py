#lang python
def grade(n):
    if n >= 70:
        return "first"
    elif n >= 60:
        return "second"
    elif n:
        pass
    else:
        return "absent"
    return "other"


print([grade(n) for n in (75, 60, 1, 0)])  # expect: ['first', 'second', 'other', 'absent']
