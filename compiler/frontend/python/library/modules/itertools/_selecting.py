# The iterators of `itertools` that keep some of another's items.
from typing import Any

from . import _no_items
from ...core.iteration import _Stepper, counting_step, make_iterator, step_over
from ...core.primitives import ABSENT, take_step
from ...core.protocols import as_index
from ..sys import maxsize as _maxsize


class compress(_Stepper):
    _full_name = True

    @classmethod
    def _new(cls, /, data: object, selectors: object) -> Any:
        items = step_over(data)
        choices = step_over(selectors)

        def step() -> Any:
            while (item := take_step(items)) is not ABSENT and (choice := take_step(choices)) is not ABSENT:
                try:
                    if choice:
                        return item
                except StopIteration:
                    break
            return ABSENT

        return make_iterator(cls, step)


class filterfalse(_Stepper):
    _full_name = True

    @classmethod
    def _new(cls, predicate: Any, iterable: object, /) -> Any:
        source = step_over(iterable)

        def step() -> Any:
            while True:
                item = take_step(source)
                try:
                    if item is ABSENT or not (item if predicate is None else predicate(item)):
                        return item
                except StopIteration:
                    return ABSENT

        return make_iterator(cls, step)


class dropwhile(_Stepper):
    _full_name = True

    @classmethod
    def _new(cls, predicate: Any, iterable: object, /) -> Any:
        source = step_over(iterable)
        is_dropping = True

        def step() -> Any:
            nonlocal is_dropping
            while (item := take_step(source)) is not ABSENT and is_dropping:
                try:
                    if not predicate(item):
                        is_dropping = False
                        break
                except StopIteration:
                    return ABSENT
            return item

        return make_iterator(cls, step)


class takewhile(_Stepper):
    _full_name = True

    @classmethod
    def _new(cls, predicate: Any, iterable: object, /) -> Any:
        source = step_over(iterable)

        def step() -> Any:
            nonlocal source
            item = take_step(source)
            try:
                if item is ABSENT or predicate(item):
                    return item
            except StopIteration:
                return ABSENT
            source = _no_items
            return ABSENT

        return make_iterator(cls, step)


def _slice_number(value: object, default: int) -> int:
    """Gives -1 for what is no integer."""
    if value is None:
        return default
    try:
        return as_index(value)
    except Exception:
        return -1


def _slicing_step(source: Any, start: int, stop: int, stride: int) -> Any:
    taken = 0
    wanted = start

    def step() -> Any:
        nonlocal source, taken, wanted
        try:
            while taken < wanted and take_step(source) is not ABSENT:
                taken += 1
            item = take_step(source) if wanted <= taken < stop else ABSENT
        except BaseException:
            source = _no_items
            raise
        if item is ABSENT:
            source = _no_items
        else:
            taken += 1
            wanted = wanted + stride if stride < stop - wanted else stop
        return item

    return step


def _leading_step(source: Any, count: int) -> Any:
    """The usual slice, which skips nothing."""
    turns = counting_step(0, 0, count)

    def step() -> Any:
        if take_step(turns) is ABSENT:
            return ABSENT
        try:
            if (item := take_step(source)) is not ABSENT:
                return item
        except BaseException:
            turns.walk_left = 0
            raise
        turns.walk_left = 0
        return ABSENT

    return step


class islice(_Stepper):
    _full_name = True

    @classmethod
    def _new(cls, iterable: object, start: object, stop: object = ABSENT, step: object = None, /) -> Any:
        if stop is ABSENT:
            start, stop = None, start
        first = _slice_number(start, 0)
        end = _slice_number(stop, _maxsize)
        if first < 0 or end < 0:
            subject = "Stop argument" if end == -1 else "Indices"
            raise ValueError(f"{subject} for islice() must be None or an integer: 0 <= x <= sys.maxsize.")
        stride = _slice_number(step, 1)
        if stride < 1:
            raise ValueError("Step for islice() must be a positive integer or None.")
        source = step_over(iterable)
        if first == 0 and stride == 1:
            return make_iterator(cls, _leading_step(source, end))
        return make_iterator(cls, _slicing_step(source, first, end, stride))
