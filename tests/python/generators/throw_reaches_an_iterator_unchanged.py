class Inner:
    def __iter__(self):
        return self

    def __next__(self):
        return 1

    def throw(self, thrown):
        return thrown


def outer():
    yield from Inner()


generator = outer()
next(generator)
print(generator.throw(KeyError), generator.throw(5))  # expect: <class 'KeyError'> 5
