#lang python
class Base:
    def __add__(self, other):
        return "Base.add"

    def __radd__(self, other):
        return "Base.radd"

    def __lt__(self, other):
        return "Base.lt"

    def __gt__(self, other):
        return "Base.gt"

    def __eq__(self, other):
        return type(self).__name__


class Overrides(Base):
    def __radd__(self, other):
        return "Overrides.radd"


class Inherits(Base):
    pass


print(Base() + Overrides(), Base() + Inherits(), Overrides() + Base())  # expect: Overrides.radd Base.add Base.add
print(Base() < Inherits(), Base() < Base(), Base() == Inherits())  # expect: Base.gt Base.lt Inherits
