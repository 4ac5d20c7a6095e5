# `collections.deque`. Its items lie in a ring, whose length is a power of two, from the place `_head` on.
from typing import Any

from . import _rebuilding
from ...core.generics import GenericAlias
from ...core.holders import plain
from ...core.iteration import _Stepper, counting_step, make_iterator
from ...core.lists import listed
from ...core.numbers import is_integral
from ...core.primitives import ABSENT, apply, class_of, is_int, is_list, is_tuple, list_resize, new_instance, same
from ...core.primitives import take_step
from ...core.protocols import as_index, bare_type_name, can_index, type_name
from ...core.routines import bit_length_of
from ...core.sequences import refuse_to_concatenate, search_bound, shown_container
from ...core.slices import clamped
from ...core.text_arguments import TEXT_END
from ..collections.abc import MutableSequence as _MutableSequence

_SMALLEST_RING = 8


def _deque_step(queue: Any, index: int, direction: int) -> Any:
    places = counting_step(queue._head + index, direction, queue._count)
    changes = queue._changes
    ring = queue._ring
    mask = queue._mask

    def step() -> Any:
        if not same(queue._changes, changes) and (places.walk_left > 0 or direction > 0):
            places.walk_left = 0
            raise RuntimeError("deque mutated during iteration")
        place = take_step(places)
        return ABSENT if place is ABSENT else ring[place & mask]

    return step


def _shown_deque(queue: Any) -> str:
    bound = "" if queue._most is None else f", maxlen={queue._most}"
    return f"{bare_type_name(queue)}({listed(queue)!r}{bound})"


class _deque_iterator(_Stepper):
    pass


class _deque_reverse_iterator(_Stepper):
    pass


class deque:
    _full_name = True
    __hash__: Any = None
    _is_sequence = True
    _virtual_base = _MutableSequence
    _ring: list[Any]
    # One less than the length of the ring.
    _mask: int
    _head: int
    _count: int
    _most: int | None
    # How often items have come or gone, which a loop must notice.
    _changes: int

    @classmethod
    def _new(cls, /, *args: Any, **flat: Any) -> Any:
        made = new_instance(cls)
        made._most = None
        made._changes = 0
        made._refill([])
        if cls is deque:
            apply(made.__init__, args, flat)
        return made

    def __init__(self, /, iterable: Any = (), maxlen: Any = None) -> None:
        if maxlen is not None and not is_integral(plain(maxlen)):
            raise TypeError("an integer is required")
        if maxlen is not None and maxlen < 0:
            raise ValueError("maxlen must be non-negative")
        self._most = None if maxlen is None else as_index(maxlen)
        if self._count > 0:
            self._refill([])
        if maxlen is None and (is_list(iterable) or is_tuple(iterable)) and len(iterable) > 0:
            self._refill(listed(iterable))
        else:
            self._add_each(iterable, True)

    @classmethod
    def __class_getitem__(cls, arguments: object, /) -> Any:
        return GenericAlias(cls, arguments)

    @property
    def maxlen(self, /) -> int | None:
        return self._most

    # It takes the list over, and leaves room in it.
    def _refill(self, items: list[Any], /) -> None:
        self._head = 0
        self._count = len(items)
        self._changes += 1
        list_resize(items, _SMALLEST_RING if len(items) < _SMALLEST_RING else 1 << bit_length_of(len(items)))
        self._ring = items
        self._mask = len(items) - 1

    def _in_order(self, /) -> list[Any]:
        items = self._ring[self._head : self._head + self._count]
        return items if len(items) == self._count else items + self._ring[: self._count - len(items)]

    def _place(self, index: object, /) -> int:
        if not is_int(index) and not can_index(index):
            raise TypeError(f"sequence index must be integer, not '{type_name(index)}'")
        at = index if is_int(index) else as_index(index)
        if not -self._count <= at < self._count:
            raise IndexError("deque index out of range")
        return (self._head + (at + self._count if at < 0 else at)) & self._mask

    def append(self, item: object, /) -> None:
        count = self._count
        if count > self._mask:
            self._refill(self._in_order())
        self._ring[(self._head + count) & self._mask] = item
        self._count = count + 1
        self._changes += 1
        if same(count, self._most):
            deque.popleft(self)

    def appendleft(self, item: object, /) -> None:
        count = self._count
        if count > self._mask:
            self._refill(self._in_order())
        self._head = head = (self._head - 1) & self._mask
        self._ring[head] = item
        self._count = count + 1
        self._changes += 1
        if same(count, self._most):
            deque.pop(self)

    def pop(self, /) -> Any:
        count = self._count - 1
        if count < 0:
            raise IndexError("pop from an empty deque")
        self._count = count
        self._changes += 1
        ring = self._ring
        place = (self._head + count) & self._mask
        item = ring[place]
        ring[place] = None
        return item

    def popleft(self, /) -> Any:
        count = self._count - 1
        if count < 0:
            raise IndexError("pop from an empty deque")
        self._count = count
        self._changes += 1
        ring = self._ring
        head = self._head
        item = ring[head]
        ring[head] = None
        self._head = (head + 1) & self._mask
        return item

    def _add_each(self, iterable: Any, is_on_right: bool, /) -> None:
        add = deque.append if is_on_right else deque.appendleft
        for item in self._in_order() if iterable is self else iterable:
            add(self, item)

    def extend(self, iterable: object, /) -> None:
        self._add_each(iterable, True)

    def extendleft(self, iterable: object, /) -> None:
        self._add_each(iterable, False)

    def _turn(self, steps: int, /) -> None:
        if self._count < 2:
            return
        steps %= self._count
        self._changes += 1
        if steps <= self._count // 2:
            for _ in range(steps):
                deque.appendleft(self, deque.pop(self))
        else:
            for _ in range(self._count - steps):
                deque.append(self, deque.popleft(self))

    def rotate(self, n: object = 1, /) -> None:
        self._turn(as_index(n))

    def insert(self, index: object, item: object, /) -> None:
        at = clamped(as_index(index), self._count, 1)
        if self._count == self._most:
            raise IndexError("deque already at its maximum size")
        self._turn(-at)
        deque.appendleft(self, item) if at < self._count else deque.append(self, item)
        self._turn(at if at < self._count - 1 else 0)

    def _drop(self, at: int, /) -> None:
        self._turn(-at)
        deque.popleft(self)
        self._turn(at)

    # Where the next equal item is, or -1. A comparison must not change the deque, unless the search ends with it.
    def _search(self, item: object, start: int, stop: int, error: Any, /) -> int:
        changes = self._changes
        for at in range(start, stop):
            stored = self._ring[(self._head + at) & self._mask]
            if stored is item or stored == item:
                return at
            self._check_unchanged(changes, error)
        return -1

    def _check_unchanged(self, changes: int, error: Any, /) -> None:
        if self._changes != changes:
            raise error("deque mutated during iteration")

    def __contains__(self, item: object, /) -> bool:
        return self._search(item, 0, self._count, RuntimeError) >= 0

    def count(self, item: object, /) -> int:
        found = 0
        at = -1
        changes = self._changes
        while (at := self._search(item, at + 1, self._count, RuntimeError)) >= 0:
            self._check_unchanged(changes, RuntimeError)
            found += 1
        return found

    def index(self, item: object, start: object = 0, stop: object = TEXT_END, /) -> int:
        first = search_bound(self, start)
        at = self._search(item, first, min(search_bound(self, stop), self._count), RuntimeError)
        if at < 0:
            raise ValueError(f"{item!r} is not in deque")
        return at

    def remove(self, item: object, /) -> None:
        changes = self._changes
        at = self._search(item, 0, self._count, IndexError)
        self._check_unchanged(changes, IndexError)
        if at < 0:
            raise ValueError(f"{item!r} is not in deque")
        self._drop(at)

    def clear(self, /) -> None:
        if self._count > 0:
            self._refill([])

    def reverse(self, /) -> None:
        self._refill(self._in_order()[::-1])

    def copy(self, /) -> Any:
        return class_of(self)(self) if self._most is None else class_of(self)(self, self._most)

    def __copy__(self, /) -> Any:
        return deque.copy(self)

    def __reduce__(self, /) -> tuple[Any, ...]:
        return _rebuilding(self, () if self._most is None else ((), self._most), iter(self), None)

    def __len__(self, /) -> int:
        return self._count

    def __getitem__(self, index: object, /) -> Any:
        if is_int(index) and 0 <= index < self._count:
            return self._ring[(self._head + index) & self._mask]
        return self._ring[self._place(index)]

    def __setitem__(self, index: object, item: object, /) -> None:
        self._ring[self._place(index)] = item

    def __delitem__(self, index: object, /) -> None:
        self._drop((self._place(index) - self._head) & self._mask)

    def __iter__(self, /) -> Any:
        return make_iterator(_deque_iterator, _deque_step(self, 0, 1))

    def __reversed__(self, /) -> Any:
        return make_iterator(_deque_reverse_iterator, _deque_step(self, self._count - 1, -1))

    def __repr__(self, /) -> str:
        return shown_container(self, _shown_deque, "[...]")

    def __eq__(self, other: object, /) -> Any:
        if not isinstance(other, deque):
            return NotImplemented
        return self is other or (self._count == other._count and self._in_order() == other._in_order())

    def __lt__(self, other: object, /) -> Any:
        return self._in_order() < other._in_order() if isinstance(other, deque) else NotImplemented

    def __le__(self, other: object, /) -> Any:
        return self._in_order() <= other._in_order() if isinstance(other, deque) else NotImplemented

    def __gt__(self, other: object, /) -> Any:
        return self._in_order() > other._in_order() if isinstance(other, deque) else NotImplemented

    def __ge__(self, other: object, /) -> Any:
        return self._in_order() >= other._in_order() if isinstance(other, deque) else NotImplemented

    def __add__(self, other: object, /) -> Any:
        if not isinstance(other, deque):
            refuse_to_concatenate("deque", other)
        return deque.__iadd__(deque.copy(self), other)

    def __iadd__(self, other: object, /) -> Any:
        self._add_each(other, True)
        return self

    def __mul__(self, times: Any, /) -> Any:
        return deque.__imul__(deque.copy(self), times)

    def __rmul__(self, times: object, /) -> Any:
        return deque.__imul__(deque.copy(self), times)

    def __imul__(self, times: Any, /) -> Any:
        if self._most is None or not can_index(times):
            self._refill(self._in_order() * times)
        else:
            items = self._in_order() * min(as_index(times), self._most)
            self._refill(items[len(items) - self._most :] if len(items) > self._most else items)
        return self
