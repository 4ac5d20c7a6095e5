#lang python
def show_class(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__)


class Clears:
    def __eq__(self, other):
        items.clear()
        return False


items = [Clears(), 1, 2]
print(2 in items, items)  # expect: False []
items = [Clears(), 1, 1]
print(items.count(1))  # expect: 0
items = [Clears(), 1]
show_class(lambda: items.remove(1))  # expect: ValueError
