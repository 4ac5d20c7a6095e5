class Sized:
    def __iter__(self):
        print("iter", end=" ")
        return iter((2, 1))

    def __len__(self):
        print("len", end=" ")
        return 2


print(list(Sized()))  # expect: iter len [2, 1]
print(sorted(Sized()))  # expect: iter len [1, 2]
print(sum(Sized()))  # expect: iter 3
Shown = type("Shown", (), {"__format__": lambda self, spec: "formatted"})
print(f"{Shown()}")  # expect: formatted
