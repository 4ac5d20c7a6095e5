#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


class Key:
    hashes = 0

    def __hash__(self):
        Key.hashes += 1
        return 7

    def __eq__(self, other):
        raise ValueError("compared")


key = Key()
d = {key: 1}
for n in range(100, 200):
    d[n] = n
print(Key.hashes, d[key], Key.hashes)  # expect: 1 1 2
show(lambda: d[Key()])  # expect: ValueError: compared
