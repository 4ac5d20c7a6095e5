#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


class Name(str):
    def shout(self):
        return self.upper() + "!"


class Folded(str):
    def __eq__(self, other):
        return self.lower() == other.lower()

    def __hash__(self):
        return hash(self.lower())


n = Name("ada")
print(n, repr(n), n.shout(), n[1:], len(n), list(n), n + n, "x" + n, n * 2, type(str(n)), f"{n:>5}|{n}", "%s" % n)
# expect: ada 'ada' ADA! da 3 ['a', 'd', 'a'] adaada xada adaada <class 'str'>   ada|ada ada
print(n == "ada", "ada" == n, "a" < n, {"ada": 1}[n], "d" in n, sorted([n, "b", "a"]), Name("%d") % 3, Name(12))
# expect: True True True 1 True ['a', 'ada', 'b'] 3 12
print(Folded("Ada") == "ADA", "ADA" == Folded("ada"), {Folded("A"): 1}[Folded("a")])  # expect: True True 1
print(getattr([], Name("append")).__name__, dict(**{Name("k"): 1}))  # expect: append {'k': 1}
show(lambda: n + 1)  # expect: TypeError: can only concatenate str (not "int") to str
show(lambda: n[5])  # expect: IndexError: string index out of range
