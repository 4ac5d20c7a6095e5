#lang python
def show_class(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__)


print(list(map(abs, [-1, 2])), list(map(pow, [2, 3, 4], [3, 2])), list(map(int, "12")))  # expect: [1, 2] [8, 9] [1, 2]
print(list(filter(None, [0, 1, "", "a"])), "".join(filter(str.isdigit, "a1b2")))  # expect: [1, 'a'] 12
print(list(reversed([1, 2])), list(reversed((1, 2))), "".join(reversed("abc")))  # expect: [2, 1] [2, 1] cba
print([type(x).__name__ for x in (map(abs, []), filter(None, []), zip(), enumerate([]))], isinstance(zip(), zip))
# expect: ['map', 'filter', 'zip', 'enumerate'] True
show_class(lambda: reversed(iter([])))  # expect: TypeError
