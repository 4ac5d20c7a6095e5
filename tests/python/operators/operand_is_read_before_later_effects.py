#lang python
x = 1


def bump():
    global x
    x += 10
    return x


print(x + bump(), x)  # expect: 12 11
print([x, bump(), x])  # expect: [11, 21, 21]
x += bump()
print(x)  # expect: 52


def local():
    y = 1

    def change():
        nonlocal y
        y = 100
        return 1

    z = 2
    return y + change() + y, z + (z := 5) + z, (z, z := 6)


print(local())  # expect: (102, 12, (5, 6))
