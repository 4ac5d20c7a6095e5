# The iterators of `itertools` that arrange items. Each keeps the places of the items that it gave last, and changes
# only the end of that list.
from typing import Any, Callable

from . import _no_items
from ...core.iteration import NO_LIMIT, Walk, _Stepper, make_iterator, sequence_step
from ...core.lists import listed
from ...core.primitives import ABSENT, take_step, to_tuple
from ...core.protocols import as_index


def _arranging_step(chosen: list[Any], advance: Callable[[], bool]) -> Any:
    """`chosen` starts as the first arrangement. `advance` makes it the next, or says that there is none."""
    has_begun = has_ended = False

    def step() -> Any:
        nonlocal has_begun, has_ended
        if has_begun and (has_ended or not advance()):
            has_ended = True
            return ABSENT
        has_begun = True
        return to_tuple(chosen)

    return step


def _product_step(pools: list[list[Any]]) -> Any:
    places = [0] * len(pools)
    chosen = [pool[0] for pool in pools]

    def advance() -> bool:
        at = len(pools) - 1
        while at >= 0:
            pool = pools[at]
            place = places[at] + 1
            if place < len(pool):
                places[at] = place
                chosen[at] = pool[place]
                return True
            places[at] = 0
            chosen[at] = pool[0]
            at -= 1
        return False

    return _arranging_step(chosen, advance)


class product(_Stepper):
    _full_name = True

    @classmethod
    def _new(cls, /, *iterables: object, repeat: object = 1) -> Any:
        times = as_index(repeat)
        if times < 0:
            raise ValueError("repeat argument cannot be negative")
        pools = [listed(each) for each in iterables] * times if times > 0 else []
        return make_iterator(cls, _product_step(pools) if all(pools) else _no_items)


def _checked_size(size: int) -> int:
    if size < 0:
        raise ValueError("r must be non-negative")
    return size


def _combining_step(pool: list[Any], size: int, gap: int) -> Any:
    """Each place is at least `gap` after the one before. Most steps change only the last, so a walk keeps that."""
    if size == 0:
        return sequence_step(((),))
    places = [at * gap for at in range(size)]
    chosen = [pool[place] for place in places]
    last = size - 1
    last_items = Walk(pool, places[last], 1, NO_LIMIT)

    def advance() -> bool:
        at = last - 1
        last_place = len(pool) - 1 - gap
        while at >= 0 and places[at] == last_place:
            at -= 1
            last_place -= gap
        if at < 0:
            return False
        place = places[at] + 1
        while at < last:
            places[at] = place
            chosen[at] = pool[place]
            place += gap
            at += 1
        last_items.walk_place = place
        last_items.walk_left = NO_LIMIT
        return True

    def step() -> Any:
        while (item := take_step(last_items)) is ABSENT:
            if not advance():
                return ABSENT
        chosen[last] = item
        return to_tuple(chosen)

    return step


class combinations(_Stepper):
    _full_name = True

    @classmethod
    def _new(cls, /, iterable: object, r: object) -> Any:
        size = as_index(r)
        pool = listed(iterable)
        return make_iterator(cls, _no_items if _checked_size(size) > len(pool) else _combining_step(pool, size, 1))


class combinations_with_replacement(_Stepper):
    _full_name = True

    @classmethod
    def _new(cls, /, iterable: object, r: object) -> Any:
        size = as_index(r)
        pool = listed(iterable)
        return make_iterator(cls, _no_items if _checked_size(size) > 0 and not pool else _combining_step(pool, size, 0))


def _permuting_step(pool: list[Any], size: int) -> Any:
    """The pool itself is shuffled. After each place that has just changed, the rest are in their first order."""
    # Where the item that each place took came from.
    places = [at for at in range(size)]
    chosen = pool[:size]
    last_with_a_choice = min(size, len(pool) - 1) - 1

    def advance() -> bool:
        at = last_with_a_choice
        while at >= 0 and places[at] == len(pool) - 1:
            # This place has had every item. It holds the last of them, which goes back to the end.
            for later in range(at + 1, len(pool)):
                pool[later - 1], pool[later] = pool[later], pool[later - 1]
            places[at] = at
            at -= 1
        if at < 0:
            return False
        places[at] = place = places[at] + 1
        pool[at], pool[place] = pool[place], pool[at]
        for later in range(at, size):
            chosen[later] = pool[later]
        return True

    return _arranging_step(chosen, advance)


class permutations(_Stepper):
    _full_name = True

    @classmethod
    def _new(cls, /, iterable: object, r: object = None) -> Any:
        pool = listed(iterable)
        if r is not None and not isinstance(r, int):
            raise TypeError("Expected int as r")
        size = len(pool) if r is None else _checked_size(as_index(r))
        return make_iterator(cls, _no_items if size > len(pool) else _permuting_step(pool, size))
