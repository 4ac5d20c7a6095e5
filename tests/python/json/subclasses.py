import json
from typing import NamedTuple


class Point(NamedTuple):
    x: int
    y: int


class Level(int):
    def __repr__(self):
        return "level"


class Name(str):
    pass


class Table(dict):
    pass


class Row(list):
    pass


class SetEncoder(json.JSONEncoder):
    def default(self, value):
        return sorted(value) if isinstance(value, set) else super().default(value)


class Shouting(json.JSONEncoder):
    def iterencode(self, value, _one_shot=False):
        return (chunk.upper() for chunk in super().iterencode(value))


class Counting(json.JSONDecoder):
    def __init__(self, **options):
        super().__init__(object_hook=len, **options)


class File:
    def read(self):
        return Name('[{"a": 1}]')


print(json.dumps(Table({Name("at"): Point(1, 2), Level(3): Row([Level(4), Name("a"), Table()])})))
# expect: {"at": [1, 2], "3": [4, "a", {}]}
print(json.dumps({"a": {2, 1}}, cls=SetEncoder), json.dumps(["a", None], cls=Shouting))
# expect: {"a": [1, 2]} ["A", NULL]
print(json.load(File(), cls=Counting))  # expect: [1]
