#lang python
class Account:
    def __init__(self):
        self.balance = 0

    @property
    def balance(self):
        print("get")
        return self._balance

    @balance.setter
    def balance(self, value):
        if value < 0:
            raise ValueError("overdrawn")
        print("set", value)
        self._balance = value

    @balance.deleter
    def balance(self):
        print("delete")


a = Account()  # expect: set 0
a.balance += 5
# expect: get
# expect: set 5
try:
    a.balance = -1
except Exception as error:
    print(type(error).__name__ + ":", error)  # expect: ValueError: overdrawn
del a.balance  # expect: delete
print(getattr(a, "balance"))
# expect: get
# expect: 5
