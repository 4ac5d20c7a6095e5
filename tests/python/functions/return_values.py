#lang python
def nothing():
    pass


def bare():
    return


def several():
    return 1, 2


def starred(xs):
    return 0, *xs


def find(rows):
    for row in rows:
        for x in row:
            if x < 0:
                return x


print(nothing(), bare(), several(), starred("ab"), find([[1], [-2, -3]]), find([]))
# expect: None None (1, 2) (0, 'a', 'b') -2 None
