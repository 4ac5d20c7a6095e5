class Square:
    def __init__(self, side):
        self.side = side

    def __eq__(self, other):
        return self.side == other.side

    def __hash__(self):
        return self.side

    def __repr__(self):
        return f"Square({self.side})"

    def area(self):
        return self.side**2
