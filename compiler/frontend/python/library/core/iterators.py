# The built-ins that make one iterator from others.
from typing import Any

from .generics import GenericAlias
from .iteration import _Stepper, backward_step, indexing_step, make_iterator, step_over
from .primitives import ABSENT, apply, built_in, is_list, is_text, is_tuple, list_append, take_step, to_tuple
from .protocols import as_index, special, type_name


@built_in
class Enumerate(_Stepper):
    @classmethod
    def _new(cls, /, iterable: object, start: object = 0) -> Any:
        count = as_index(start) - 1
        source = step_over(iterable)

        def step() -> Any:
            nonlocal count
            item = take_step(source)
            if item is ABSENT:
                return ABSENT
            count = number = count + 1
            return number, item

        return make_iterator(cls, step)

    @classmethod
    def __class_getitem__(cls, arguments: object, /) -> Any:
        return GenericAlias(cls, arguments)


def zipping_step(iterables: tuple[object, ...], is_strict: bool) -> Any:
    sources = [step_over(each) for each in iterables]

    def step() -> Any:
        items: list[Any] = []
        for source in sources:
            item = take_step(source)
            if item is ABSENT:
                if is_strict:
                    check_equally_long(sources, len(items))
                return ABSENT
            list_append(items, item)
        return to_tuple(items) if items else ABSENT

    return step


def pairing_step(left: object, right: object) -> Any:
    first = step_over(left)
    second = step_over(right)

    def step() -> Any:
        one = take_step(first)
        if one is ABSENT:
            return ABSENT
        other = take_step(second)
        return ABSENT if other is ABSENT else (one, other)

    return step


def check_equally_long(sources: list[Any], ended: int) -> None:
    at = ended
    if ended == 0:
        at = 1
        while at < len(sources) and take_step(sources[at]) is ABSENT:
            at += 1
    if at < len(sources):
        others = "argument 1" if at == 1 else f"arguments 1-{at}"
        raise ValueError(f"zip() argument {at + 1} is {'longer' if ended == 0 else 'shorter'} than {others}")


@built_in
class Zip(_Stepper):
    @classmethod
    def _new(cls, /, *iterables: object, strict: object = False) -> Any:
        if len(iterables) == 2 and not strict:
            return make_iterator(cls, pairing_step(iterables[0], iterables[1]))
        return make_iterator(cls, zipping_step(iterables, bool(strict)))


@built_in
class Map(_Stepper):
    @classmethod
    def _new(cls, function: Any = ABSENT, iterable: object = ABSENT, /, *others: object) -> Any:
        if iterable is ABSENT:
            raise TypeError("map() must have at least two arguments.")
        source = zipping_step((iterable,) + others, False) if others else step_over(iterable)

        def step() -> Any:
            item = take_step(source)
            try:
                return ABSENT if item is ABSENT else apply(function, item, ()) if others else function(item)
            except StopIteration:
                return ABSENT

        return make_iterator(cls, step)


@built_in
class Filter(_Stepper):
    @classmethod
    def _new(cls, function: Any, iterable: object, /) -> Any:
        source = step_over(iterable)

        def step() -> Any:
            while True:
                item = take_step(source)
                try:
                    if item is ABSENT or (item if function is None else function(item)):
                        return item
                except StopIteration:
                    return ABSENT

        return make_iterator(cls, step)


@built_in
class Reversed(_Stepper):
    @classmethod
    def _new(cls, sequence: Any, /) -> Any:
        if is_list(sequence):
            return sequence.__reversed__()
        if is_tuple(sequence) or is_text(sequence):
            return make_iterator(cls, backward_step(sequence))
        method = special(sequence, "__reversed__")
        if method is None or (method is ABSENT and special(sequence, "__getitem__") is ABSENT):
            raise TypeError(f"'{type_name(sequence)}' object is not reversible")
        return make_iterator(cls, indexing_step(sequence, len(sequence) - 1, -1)) if method is ABSENT else method()
