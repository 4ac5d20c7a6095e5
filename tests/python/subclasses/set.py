#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


class Tags(set):
    pass


class Fixed(frozenset):
    pass


t = Tags([2, 1])
print(t, Tags(), Fixed([1]), t | {3}, {3} | t, t & Tags([1]), t == {1, 2}, {1} < t, len(t), 2 in t)
# expect: Tags({1, 2}) Tags() Fixed({1}) {1, 2, 3} {1, 2, 3} {1} True True 2 True
same = t
t |= Tags([5])
t -= {1}
t.add(7)
print(same is t, t, {Fixed([1]): "found"}[frozenset([1])], {1, 2}.issubset(Tags([1, 2])))
# expect: True Tags({2, 5, 7}) found True
