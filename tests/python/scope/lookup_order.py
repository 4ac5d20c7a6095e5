#lang python
x = "global"


def outer():
    x = "enclosing"

    def reads():
        return x

    def shadows():
        x = "local"
        return x

    return reads(), shadows(), x


def late():
    return defined_later


defined_later = "late"
print(outer(), x, late())  # expect: ('enclosing', 'local', 'enclosing') global late
