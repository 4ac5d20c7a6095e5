#lang python
class Key:
    def __init__(self, name, code=0):
        self.name, self.code = name, code

    def __hash__(self):
        return self.code

    def __eq__(self, other):
        return isinstance(other, Key) and self.name.lower() == other.name.lower()

    def __repr__(self):
        return self.name


d = {Key(c): c for c in "abcd"}
d[Key("A")] = "replaced"
del d[Key("b")]
print(d, d[Key("D")], Key("b") in d, Key("a", 1) in d, (Key("a"), 1) in {(Key("A"), 1)})
# expect: {a: 'replaced', c: 'c', d: 'd'} d False False True


class LikeOne:
    def __hash__(self):
        return hash(1)

    def __eq__(self, other):
        return other == 1


print({1: "one"}[LikeOne()], 1.0 in {LikeOne()})  # expect: one True
