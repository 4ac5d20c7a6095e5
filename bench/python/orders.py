"""A shop's orders, as dataclasses and enumerations."""
from dataclasses import dataclass, field, replace
from enum import Enum


class Status(Enum):
    OPEN = 1
    PAID = 2
    SENT = 3


@dataclass(frozen=True, order=True)
class Product:
    price: int
    name: str


@dataclass
class Line:
    product: Product
    quantity: int = 1

    @property
    def cost(self) -> int:
        return self.product.price * self.quantity


@dataclass
class Order:
    number: int
    status: Status = Status.OPEN
    lines: list[Line] = field(default_factory=list)

    def total(self) -> int:
        return sum(line.cost for line in self.lines)


def main(count: int) -> None:
    sold: dict[Product, int] = {}
    takings = repeats = 0
    for number in range(count):
        order = Order(number)
        for at in range(1 + number % 5):
            code = (number * 13 + at * at * 7) % 500
            line = Line(Product(100 + code * 37 % 900, f"item {code}"), quantity=1 + at % 3)
            if line in order.lines:
                repeats += 1
            order.lines.append(line)
        if order.total() > 1000:
            order = replace(order, status=Status.PAID)
        if order.status is Status.PAID:
            takings += order.total() + order.status.value
            for line in order.lines:
                sold[line.product] = sold.get(line.product, 0) + line.quantity
    print(takings, repeats, max(sold), sorted(sold)[0])


main(int(input()))
