"""Classes that overload operators: bouncing particles, and residues in a matrix."""
import math


class Vector:
    def __init__(self, x: float, y: float) -> None:
        self.x = x
        self.y = y

    def __add__(self, other: "Vector") -> "Vector":
        return Vector(self.x + other.x, self.y + other.y)

    def __sub__(self, other: "Vector") -> "Vector":
        return Vector(self.x - other.x, self.y - other.y)

    def __mul__(self, scale: float) -> "Vector":
        return Vector(self.x * scale, self.y * scale)

    def __neg__(self) -> "Vector":
        return Vector(-self.x, -self.y)

    def __abs__(self) -> float:
        return math.sqrt(self.x**2 + self.y**2)


class Residue:
    def __init__(self, value: int) -> None:
        self.value = value % 1000003

    def __add__(self, other: "Residue") -> "Residue":
        return Residue(self.value + other.value)

    def __mul__(self, other: "Residue") -> "Residue":
        return Residue(self.value * other.value)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Residue) and self.value == other.value

    def __lt__(self, other: "Residue") -> bool:
        return self.value < other.value


class Matrix:
    def __init__(self, rows: list[list[Residue]]) -> None:
        self.rows = rows

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, place: tuple[int, int]) -> Residue:
        return self.rows[place[0]][place[1]]

    def __matmul__(self, other: "Matrix") -> "Matrix":
        side = range(len(self))
        return Matrix([[sum((self[i, k] * other[k, j] for k in side), Residue(0)) for j in side] for i in side])


def main(steps: int) -> None:
    places = [Vector(at, at % 7) for at in range(40)]
    speeds = [Vector(at % 3 - 1, 0.5) for at in range(40)]
    base = power = Matrix([[Residue(i * i + j) for j in range(4)] for i in range(4)])
    rises = 0
    for _ in range(steps):
        for at, place in enumerate(places):
            speeds[at] += (Vector(20, 3) - place) * 0.001
            if abs(place) > 45:
                speeds[at] = -speeds[at]
            places[at] = place + speeds[at] * 0.1
        power = power @ base
        rises += power[0, 0] < power[1, 1] or power[2, 2] == power[3, 3]
    print(round(sum(abs(place) for place in places), 3), rises)


main(int(input()))
