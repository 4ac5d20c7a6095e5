#lang python
class Never:
    def __eq__(self, other):
        return False


class Always:
    def __eq__(self, other):
        return "truthy"


n = Never()
print(n == n, n in [n], [n] == [n], (n,).count(n), {1: n} == {1: n}, [n] == [Never()])
# expect: False True True 1 True False
print(Always() in [1], 1 in [Always()], [1] == [Always()], Always() != 1, None == Always())
# expect: True True True False truthy
