#lang python
class A:
    def f(self, _):
        return "old"


def replace():
    A.f = lambda self, _: "new"


print(A().f(replace()), A().f(None))  # expect: old new


class Ticker:
    step = 1


def run(ticker):
    total = 0
    for i in range(2000):
        total += ticker.step
        if i == 1499:
            Ticker.step = 1000
    return total


print(run(Ticker()))  # expect: 501500
