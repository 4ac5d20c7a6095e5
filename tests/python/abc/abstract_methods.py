#lang python
from abc import ABC, abstractmethod


def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


class Shape(ABC):
    @abstractmethod
    def area(self):
        return 0

    @property
    @abstractmethod
    def name(self):
        ...

    def describe(self):
        return f"{self.name} {self.area()}"


class Half(Shape):
    def area(self):
        return super().area() + 4


class Square(Half):
    name = "square"


show(lambda: Shape())  # expect: TypeError: Can't instantiate abstract class Shape with abstract methods area, name
show(lambda: Half())  # expect: TypeError: Can't instantiate abstract class Half with abstract method name
print(Square().describe(), isinstance(Square(), Shape), issubclass(Square, ABC))  # expect: square 4 True True
