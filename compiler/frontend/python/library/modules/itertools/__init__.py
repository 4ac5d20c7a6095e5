# The module `itertools`: the iterators that never end, and those that join or split others.
# A StopIteration from a callback passes for the end of the items, as it does in CPython.
from typing import Any

from ...core.generics import GenericAlias
from ...core.iteration import NO_LIMIT, Walk, _Stepper, counting_step, iterator_over, make_iterator, step_over
from ...core.primitives import ABSENT, is_int, list_append, take_step, to_tuple, vector, vector_ref, vector_set
from ...core.protocols import as_index, can_index, special


class count(_Stepper):
    _full_name = True
    _value: Any
    _stride: Any
    # For integers. It ends at the last that is a fixnum, as the next may never be wanted.
    _walk: Walk | None

    @classmethod
    def _new(cls, /, start: Any = 0, step: Any = 1) -> Any:
        if not _is_number(start) or not _is_number(step):
            raise TypeError("a number is required")

        def next_integer() -> Any:
            value = take_step(walk)
            return walk.walk_place + step if value is ABSENT else value  # That overflows.

        def next_number() -> Any:
            value = made._value
            try:
                made._value = value + step
            except StopIteration:
                return ABSENT
            return value

        if isinstance(start, int) and _is_one(step):
            start, step = as_index(start), 1
        walk: Any = counting_step(start, step, NO_LIMIT) if is_int(start) and is_int(step) else None
        made = make_iterator(cls, next_number if walk is None else next_integer)
        made._value = start
        made._stride = step
        made._walk = walk
        return made

    def __repr__(self, /) -> str:
        walk = self._walk
        value = self._value if walk is None else walk.walk_place + (0 if walk.walk_left > 0 else self._stride)
        return f"count({value!r})" if _is_one(self._stride) else f"count({value!r}, {self._stride!r})"


def _is_one(value: object) -> bool:
    return isinstance(value, int) and as_index(value) == 1


def _is_number(value: object) -> bool:
    return can_index(value) or special(value, "__float__") is not ABSENT or special(value, "__int__") is not ABSENT


class cycle(_Stepper):
    _full_name = True

    @classmethod
    def _new(cls, iterable: object, /) -> Any:
        source = step_over(iterable)
        seen: list[Any] = []
        again = Walk(seen, 0, 1, 0)

        def step() -> Any:
            nonlocal source
            if (item := take_step(again)) is not ABSENT:
                return item
            if source is not None:
                if (item := take_step(source)) is not ABSENT:
                    list_append(seen, item)
                    return item
                source = None
            again.walk_place = 0
            again.walk_left = len(seen)
            return take_step(again)

        return make_iterator(cls, step)


class repeat(_Stepper):
    _full_name = True
    _item: Any
    _is_endless: bool
    _step: Walk

    @classmethod
    def _new(cls, /, object: Any, times: Any = ABSENT) -> Any:
        made = make_iterator(cls, Walk((object,), 0, 0, NO_LIMIT if times is ABSENT else max(as_index(times), 0)))
        made._item = object
        made._is_endless = times is ABSENT
        return made

    def __length_hint__(self, /) -> int:
        if self._is_endless:
            raise TypeError("len() of unsized object")
        return self._step.walk_left

    def __repr__(self, /) -> str:
        return f"repeat({self._item!r})" if self._is_endless else f"repeat({self._item!r}, {self._step.walk_left})"


def _no_items() -> Any:
    return ABSENT


def _chaining_step(iterables: object) -> Any:
    outer = step_over(iterables)
    inner = _no_items

    def open_next() -> bool:
        """An error here ends the chain for good."""
        nonlocal outer, inner
        rest = outer
        outer = inner = _no_items
        iterable = take_step(rest)
        if iterable is ABSENT:
            return False
        inner = step_over(iterable)
        outer = rest
        return True

    def step() -> Any:
        while (item := take_step(inner)) is ABSENT and open_next():
            pass
        return item

    return step


class chain(_Stepper):
    _full_name = True

    @classmethod
    def _new(cls, /, *iterables: object) -> Any:
        return make_iterator(cls, _chaining_step(iterables))

    @classmethod
    def from_iterable(cls, iterable: object, /) -> Any:
        return make_iterator(cls, _chaining_step(iterable))

    @classmethod
    def __class_getitem__(cls, arguments: object, /) -> Any:
        return GenericAlias(cls, arguments)


class zip_longest(_Stepper):
    _full_name = True

    @classmethod
    def _new(cls, /, *iterables: object, fillvalue: object = None) -> Any:
        sources = [step_over(each) for each in iterables]
        unfinished = len(sources)

        def step() -> Any:
            nonlocal unfinished
            items: list[Any] = []
            try:
                for source in sources:
                    if unfinished == 0:
                        break
                    item = fillvalue if source is None else take_step(source)
                    if item is ABSENT:
                        item = fillvalue
                        sources[len(items)] = None
                        unfinished -= 1
                    list_append(items, item)
            except BaseException:
                unfinished = 0
                raise
            return to_tuple(items) if unfinished > 0 else ABSENT

        return make_iterator(cls, step)


# The copies that `tee` makes walk along one chain of vectors, so what all of them have passed is garbage. The last
# link has no item yet. Its next is None, or True while the source is being asked.
_LINK_ITEM = 0
_LINK_NEXT = 1


def _tee_at(source: Any, first_link: object) -> Any:
    def step() -> Any:
        link = made._link
        following = vector_ref(link, _LINK_NEXT)
        if following is True:
            raise RuntimeError("cannot re-enter the tee iterator")
        if following is None:
            vector_set(link, _LINK_NEXT, True)
            try:
                item = take_step(source)
            except BaseException:
                vector_set(link, _LINK_NEXT, None)
                raise
            if item is ABSENT:
                vector_set(link, _LINK_NEXT, None)
                return ABSENT
            following = vector(None, None)
            vector_set(link, _LINK_ITEM, item)
            vector_set(link, _LINK_NEXT, following)
        made._link = following
        return vector_ref(link, _LINK_ITEM)

    made = make_iterator(_tee, step)
    made._shared = source
    made._link = first_link
    return made


class _tee(_Stepper):
    _full_name = True
    _is_final = True
    _shared: Any
    _link: object

    def __copy__(self, /) -> Any:
        return _tee_at(self._shared, self._link)


def tee(iterable: object, n: object = 2, /) -> tuple[Any, ...]:
    wanted = as_index(n)
    if wanted < 0:
        raise ValueError("n must be >= 0")
    if wanted == 0:
        return ()
    first = iterator_over(iterable)
    if not hasattr(first, "__copy__"):
        first = _tee_at(step_over(first), vector(None, None))
    return to_tuple([first] + [first.__copy__() for _ in range(wanted - 1)])
