#lang python
for i in range(3):
    try:
        if i == 0:
            continue
        break
    finally:
        print("finally", i)
        # expect: finally 0
        # expect: finally 1


def cancels_return():
    for i in range(3):
        try:
            return i
        finally:
            if i < 2:
                continue


def cancels_exception():
    while True:
        try:
            raise ValueError
        finally:
            break
    return "cancelled"


def cancels_break():
    for i in range(3):
        try:
            break
        finally:
            continue
    else:
        return "else", i


print(cancels_return(), cancels_exception(), cancels_break())  # expect: 2 cancelled ('else', 2)
