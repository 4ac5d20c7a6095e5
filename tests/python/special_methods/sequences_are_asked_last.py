class Other:
    def __radd__(self, left):
        return "radd"

    def __rmul__(self, left):
        return "rmul"

    def __index__(self):
        return 2


items = [1]
items += Other()
print([1] + Other(), "a" * Other(), Other() * (1,), items)  # expect: radd rmul (1, 1) radd
for attempt in lambda: [].__add__(1), lambda: "a".__mul__("b"), lambda: int[0]:
    try:
        attempt()
    except TypeError as error:
        print(error)
# expect: can only concatenate list (not "int") to list
# expect: 'str' object cannot be interpreted as an integer
# expect: type 'int' is not subscriptable
