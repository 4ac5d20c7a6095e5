#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


class Lazy:
    @property
    def broken(self):
        return self.never_set

    @property
    def failing(self):
        raise ValueError("not hidden")


class Fallback(Lazy):
    def __getattr__(self, name):
        if name == "never_set":
            raise AttributeError(name)
        return "fallback for " + name


print(hasattr(Lazy(), "broken"), Fallback().broken)  # expect: False fallback for broken
show(lambda: Lazy().broken)  # expect: AttributeError: 'Lazy' object has no attribute 'never_set'
show(lambda: hasattr(Lazy(), "failing"))  # expect: ValueError: not hidden
show(lambda: getattr(Fallback(), "failing", None))  # expect: ValueError: not hidden
