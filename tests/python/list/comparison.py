#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


print([1, 2] == [1.0, 2], [1] != [1, 2], [1, 2] < [1, 3], [1] < [1, 0], [2] > [1, 9], [] <= [])
# expect: True True True True True True
print([None] <= [None], [1, "a"] < [2, 0], [[1, 2]] < [[1, 3]], [1] == (1,))  # expect: True True True False
show(lambda: [1, "a"] < [1, 0])  # expect: TypeError: '<' not supported between instances of 'str' and 'int'
