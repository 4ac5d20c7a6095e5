#lang python
def show_class(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__)


def noisy(x):
    print("saw", x)
    return x


chain = enumerate(zip(filter(None, map(noisy, [0, 1, 2])), "ab"))
print("built")  # expect: built
print(next(chain))
# expect: saw 0
# expect: saw 1
# expect: (0, (1, 'a'))
print(list(chain), list(chain))
# expect: saw 2
# expect: [(1, (2, 'b'))] []
show_class(lambda: map(noisy, 5))  # expect: TypeError
show_class(lambda: enumerate(5))  # expect: TypeError
show_class(lambda: zip([], 5))  # expect: TypeError
