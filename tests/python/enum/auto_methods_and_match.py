#lang python
from enum import Enum, auto


class Light(Enum):
    RED = auto()
    AMBER = 10
    GREEN = auto()

    def following(self):
        match self:
            case Light.RED:
                return Light.GREEN
            case Light.GREEN:
                return Light.AMBER
        return Light.RED


print([(light.name, light.value, light.following().name) for light in Light])
# expect: [('RED', 1, 'GREEN'), ('AMBER', 10, 'RED'), ('GREEN', 11, 'AMBER')]
