#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


from copy import copy, deepcopy


class Node:
    def __init__(self, value):
        print("made")
        self.value = value
        self.next = self


class Slotted:
    __slots__ = "a", "b"


class Custom:
    def __copy__(self):
        return "shallow"

    def __deepcopy__(self, memo):
        return "deep", type(memo)


class Stateful:
    def __getstate__(self):
        return [self.kept]

    def __setstate__(self, state):
        self.kept, self.restored = state[0], True


class Reduced:
    def __reduce__(self):
        return list, ("ab",)


class Named(list):
    pass


class Text(str):
    pass


node = Node([1])  # expect: made
twin, clone = copy(node), deepcopy(node)
print(twin.value is node.value, twin.next is node, clone.value is node.value, clone.next is clone)
# expect: True True False True
s = Slotted()
s.a = [1]
print(deepcopy(s).a, hasattr(copy(s), "b"), copy(Custom()), deepcopy([Custom()]), copy(Reduced()))
# expect: [1] False shallow [('deep', <class 'dict'>)] ['a', 'b']
state = Stateful()
state.kept, state.lost = [1], 2
print(deepcopy(state).restored, deepcopy(state).kept is state.kept, hasattr(copy(state), "lost"))
# expect: True False False
named = Named([[1]])
named.name = "n"
other = deepcopy(named)
print(type(other), other, other.name, other[0] is named[0], copy(named)[0] is named[0], type(copy(Text("t"))))
# expect: <class '__main__.Named'> [[1]] n False True <class '__main__.Text'>
