#lang python
class Row(tuple):
    pass


class Parent:
    def __divmod__(self, other):
        return "parent"


class Heir(Parent):
    def __rdivmod__(self, other):
        return "heir"


def outcome(call):
    try:
        return call()
    except Exception as error:
        return type(error).__name__


print(divmod(Parent(), Heir()))  # expect: heir
print("abc".startswith(Row(["x", "a"])), "abc".endswith(Row(["x"])))  # expect: True False
print(round(7, None), outcome(lambda: (7).__round__(None)))  # expect: 7 TypeError
print(outcome(lambda: "%.*s" % (2**31, "a")))  # expect: OverflowError
print(outcome(lambda: "a".expandtabs(2**31)))  # expect: OverflowError
print(outcome(lambda: "a".splitlines(2**31)))  # expect: OverflowError
print(outcome(lambda: sorted([], reverse=2**31)))  # expect: OverflowError
print(len(range(5, -4611686018427387903, -2)))  # expect: 2305843009213693954
print([len(range(-7, stop, 3)) for stop in range(0, 5)])  # expect: [3, 3, 3, 4, 4]
print([len(range(7, stop, -3)) for stop in range(-1, -6, -1)])  # expect: [3, 3, 4, 4, 4]
print(format(1.5, "\0"))  # expect: 1.5
numbers = iter(range(9))
print({1, 2}.intersection(numbers), next(numbers))  # expect: {1, 2} 3
print(issubclass(1, ((), ())))  # expect: False
