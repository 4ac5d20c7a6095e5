#lang python
from functools import singledispatch


def show_number(value: int):
    pass


singledispatch(print).register(show_number)  # expect-error: unsupported at 9:1
