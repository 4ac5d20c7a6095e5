# fuel: 300000
class Key:
    def __hash__(self):
        return 0


keys = {Key() for _ in range(10**6)}  # expect-error: fuel
