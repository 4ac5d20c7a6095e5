#lang python
class Named:
    def __init__(self, name):
        print("make", name)
        self.name = name

    def __enter__(self):
        print("enter", self.name)
        return self.name

    def __exit__(self, *details):
        print("exit", self.name)


with Named("a") as a, Named(a + "b") as (x, y):
    print(x, y)
# expect: make a
# expect: enter a
# expect: make ab
# expect: enter ab
# expect: a b
# expect: exit ab
# expect: exit a
with (
    Named("c") as c,
    Named("d"),
):
    print(c)
# expect: make c
# expect: enter c
# expect: make d
# expect: enter d
# expect: c
# expect: exit d
# expect: exit c
with (Named("e")) as e:
    print(e)
# expect: make e
# expect: enter e
# expect: e
# expect: exit e
