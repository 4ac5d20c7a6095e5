#lang python
import json
from dataclasses import dataclass


@dataclass(frozen=True)
class Point:
    x: int
    y: int


class Plain:
    pass


print(Point(1, 2) == Point(1, 2), bool(Plain()), sorted({3, 1, 2} & {2, 3}, reverse=True))
print(json.dumps(json.loads('{"caf\\u00e9": [1, 2.5, null]}')))
