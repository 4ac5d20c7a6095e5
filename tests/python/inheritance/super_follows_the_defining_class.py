#lang python
def show_class(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__)


def extend(base, tag):
    class Layer(base):
        def tags(self):
            return super().tags() + [tag]

    return Layer


class Root(object):
    def __init__(self):
        super().__init__()

    def tags(self):
        return []

    def __eq__(self, other):
        return super().__eq__(other)


Top = extend(extend(Root, "a"), "b")
print(Top().tags(), Root().__eq__(1))  # expect: ['a', 'b'] NotImplemented
Root.tags = lambda self: ["patched"]
Root = None
print(Top().tags())  # expect: ['patched', 'a', 'b']


def outside():
    return super()


show_class(lambda: outside())  # expect: RuntimeError
