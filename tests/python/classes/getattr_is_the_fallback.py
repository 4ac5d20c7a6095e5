#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


class Proxy:
    known = "class"

    def __init__(self, target):
        self.target = target

    def __getattr__(self, name):
        print("missing", name)
        return getattr(self.target, name)


p = Proxy([3])
p.append(4)  # expect: missing append
print(p.known, p.target)  # expect: class [3, 4]
print(hasattr(p, "nothing"))
# expect: missing nothing
# expect: False
show(lambda: len(p))  # expect: TypeError: object of type 'Proxy' has no len()
show(lambda: Proxy.append)  # expect: AttributeError: type object 'Proxy' has no attribute 'append'
p.append = "own"
print(p.append)  # expect: own
