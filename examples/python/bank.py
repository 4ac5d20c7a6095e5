"""Bank accounts: classes, inheritance, properties and exceptions. Money is in whole pence, as floats would round."""


def pounds(pence):
    return f"£{pence // 100:,}.{pence % 100:02}"


class InsufficientFunds(Exception):
    def __init__(self, account, amount):
        super().__init__(f"{account.owner} is {pounds(amount - account.balance)} short")


class Account:
    def __init__(self, owner):
        self.owner = owner
        self.entries = []

    @property
    def balance(self):
        """Read like an attribute, but always worked out from the entries."""
        return sum(self.entries)

    def deposit(self, amount):
        if amount <= 0:
            raise ValueError("a deposit must be positive")
        self.entries.append(amount)

    def withdraw(self, amount):
        if amount > self.balance:
            raise InsufficientFunds(self, amount)
        self.entries.append(-amount)

    def __str__(self):
        return f"{self.owner} has {pounds(self.balance)}"


class SavingsAccount(Account):
    FEE = 50

    def withdraw(self, amount):
        super().withdraw(amount + self.FEE)


class Transaction:
    """For a `with` statement: if its block raises an exception, the accounts go back to how they were."""

    def __init__(self, *accounts):
        self.accounts = accounts

    def __enter__(self):
        self.saved = [account.entries.copy() for account in self.accounts]

    def __exit__(self, kind, error, traceback):
        if error is not None:
            for account, entries in zip(self.accounts, self.saved):
                account.entries = entries
        return False  # The exception carries on to the caller.


ada, alan = SavingsAccount("Ada"), Account("Alan")
ada.deposit(150_000)
for amount in 25_000, 200_000, -5:
    try:
        with Transaction(ada, alan):
            alan.deposit(amount)
            ada.withdraw(amount)
    except (InsufficientFunds, ValueError) as error:
        print("Refused:", error)
    else:
        print("Moved", pounds(amount))
print(ada, alan, sep="; ")

# expect: Moved £250.00
# expect: Refused: Ada is £751.00 short
# expect: Refused: a deposit must be positive
# expect: Ada has £1,249.50; Alan has £250.00
