"""Tokenises, parses and evaluates arithmetic expressions."""


class Node:
    def evaluate(self, names: dict[str, int]) -> int:
        raise NotImplementedError


class Number(Node):
    def __init__(self, value: int) -> None:
        self.value = value

    def evaluate(self, names: dict[str, int]) -> int:
        return self.value


class Name(Node):
    def __init__(self, name: str) -> None:
        self.name = name

    def evaluate(self, names: dict[str, int]) -> int:
        return names[self.name]


class Binary(Node):
    def __init__(self, symbol: str, left: Node, right: Node) -> None:
        super().__init__()
        self.symbol, self.left, self.right = symbol, left, right

    def evaluate(self, names: dict[str, int]) -> int:
        left, right = self.left.evaluate(names), self.right.evaluate(names)
        if self.symbol == "+":
            return left + right
        if self.symbol == "-":
            return left - right
        return left * right % 10007 if self.symbol == "*" else left // right


def tokenise(source: str) -> list[tuple[str, str]]:
    tokens = []
    at = 0
    while at < len(source):
        start, first = at, source[at]
        at += 1
        if first.isdigit():
            while at < len(source) and source[at].isdigit():
                at += 1
            tokens.append(("number", source[start:at]))
        elif first.isalpha():
            while at < len(source) and source[at].isalnum():
                at += 1
            tokens.append(("name", source[start:at]))
        elif not first.isspace():
            tokens.append(("symbol", first))
    return tokens + [("end", "")]


class Parser:
    def __init__(self, source: str) -> None:
        self.tokens = tokenise(source)
        self.at = 0

    @property
    def ahead(self) -> str:
        return self.tokens[self.at][1]

    def take(self) -> tuple[str, str]:
        self.at += 1
        return self.tokens[self.at - 1]

    def sum(self) -> Node:
        node = self.product()
        while self.ahead in ("+", "-"):
            node = Binary(self.take()[1], node, self.product())
        return node

    def product(self) -> Node:
        node = self.atom()
        while self.ahead in ("*", "/"):
            node = Binary(self.take()[1], node, self.atom())
        return node

    def atom(self) -> Node:
        kind, text = self.take()
        if kind == "number":
            return Number(int(text))
        if kind == "name":
            return Name(text)
        node = self.sum()
        self.take()
        return node


def size(node: Node) -> int:
    return 1 + size(node.left) + size(node.right) if isinstance(node, Binary) else 1


def expression(seed: int, depth: int) -> str:
    if depth == 0:
        return ["width", "height", "x1"][seed % 3] if seed % 2 else str(seed % 97)
    return f"({expression(seed * 3 + 1, depth - 1)} {'+-*/+*'[seed % 6]} {expression(seed * 5 + 2, depth - 1)})"


def main(count: int) -> None:
    total = failures = 0
    for seed in range(count):
        tree = Parser(expression(seed, 5)).sum()
        for width in range(1, 5):
            try:
                total += tree.evaluate({"width": width, "height": seed, "x1": 3}) + size(tree)
            except ZeroDivisionError:
                failures += 1
    print(total, failures)


main(int(input()))
