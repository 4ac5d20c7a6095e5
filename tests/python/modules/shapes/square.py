print("loading", __name__)


class Square:
    def __init__(self, side):
        self.side = side
