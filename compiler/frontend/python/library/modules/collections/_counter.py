# `collections.Counter`.
from typing import Any

from . import _is_mapping
from ...core.holders import _DictHolder
from ...core.iteration import make_iterator, step_over
from ...core.primitives import ABSENT, class_of, is_int, table_find, table_set, table_value, take_step
from ...core.protocols import as_index, type_name
from ..itertools import chain as _chain


def _count_of_pair(pair: tuple[Any, Any]) -> Any:
    return pair[1]


def _positive(pairs: Any) -> Any:
    made = Counter()
    for item, count in pairs:
        if count > 0:
            made._held[item] = count
    return made


class Counter(_DictHolder):
    _is_open = True

    def __init__(self, iterable: object = None, /, **kwds: Any) -> None:
        self.update(iterable, **kwds)

    @classmethod
    def fromkeys(cls, iterable: object, v: object = None) -> Any:
        raise NotImplementedError("Counter.fromkeys() is undefined.  Use Counter(iterable) instead.")

    def __missing__(self, key: object) -> int:
        return 0

    def __getitem__(self, key: object, /) -> Any:
        entry = table_find(self._held, key)
        return self.__missing__(key) if entry < 0 else table_value(self._held, entry)

    def __delitem__(self, elem: object) -> None:
        if elem in self:
            super().__delitem__(elem)

    def _count_each(self, iterable: Any, /) -> None:
        if class_of(self) is not Counter:
            for item in iterable:
                self[item] = self.get(item, 0) + 1
            return
        counts = self._held
        for item in iterable:
            entry = table_find(counts, item)
            if entry >= 0 and is_int(count := table_value(counts, entry)):
                table_set(counts, entry, count + 1)
            else:
                counts[item] = 1 if entry < 0 else table_value(counts, entry) + 1

    def update(self, iterable: Any = None, /, **kwds: Any) -> None:
        is_mapping = _is_mapping(iterable)
        if is_mapping and self:
            for item, count in iterable.items():
                self[item] = count + self.get(item, 0)
        elif is_mapping:
            super().update(iterable)
        elif iterable is not None:
            self._count_each(iterable)
        if kwds:
            self.update(kwds)

    def subtract(self, iterable: Any = None, /, **kwds: Any) -> None:
        if _is_mapping(iterable):
            for item, count in iterable.items():
                self[item] = self.get(item, 0) - count
        elif iterable is not None:
            for item in iterable:
                self[item] = self.get(item, 0) - 1
        if kwds:
            self.subtract(kwds)

    def total(self) -> Any:
        return sum(self.values())

    def most_common(self, n: Any = None) -> list[Any]:
        if n is None:
            return sorted(self.items(), key=_count_of_pair, reverse=True)
        if n == 1:
            return [max(self.items(), key=_count_of_pair)] if self else []
        if n >= len(self):
            return self.most_common()[:n]
        return self.most_common()[:n] if as_index(n) > 0 else []

    def elements(self) -> Any:
        pairs = step_over(self.items())
        item = None
        left = 0

        def step() -> Any:
            nonlocal item, left
            while left <= 0:
                pair = take_step(pairs)
                if pair is ABSENT:
                    return ABSENT
                item = pair[0]
                left = as_index(pair[1])
            left -= 1
            return item

        return make_iterator(_chain, step)

    def copy(self) -> Any:
        return class_of(self)(self)

    def __reduce__(self) -> tuple[Any, ...]:
        return class_of(self), (dict(self),)

    def __repr__(self) -> str:
        if not self:
            return f"{type_name(self)}()"
        try:
            counts = dict(self.most_common())
        except TypeError:
            counts = dict(self)
        return f"{type_name(self)}({counts!r})"

    # The counts that each has of the items that either has.
    def _beside(self, other: Any, /) -> list[tuple[Any, Any, Any]]:
        own = [(item, count, other[item]) for item, count in self.items()]
        return own + [(item, self[item], count) for item, count in other.items() if item not in self]

    def __eq__(self, other: object) -> Any:
        return all(a == b for _, a, b in self._beside(other)) if isinstance(other, Counter) else NotImplemented

    def __ne__(self, other: object) -> Any:
        return not self == other if isinstance(other, Counter) else NotImplemented

    def __le__(self, other: object) -> Any:
        return all(a <= b for _, a, b in self._beside(other)) if isinstance(other, Counter) else NotImplemented

    def __ge__(self, other: object) -> Any:
        return all(a >= b for _, a, b in self._beside(other)) if isinstance(other, Counter) else NotImplemented

    def __lt__(self, other: object) -> Any:
        return self <= other and self != other if isinstance(other, Counter) else NotImplemented

    def __gt__(self, other: object) -> Any:
        return self >= other and self != other if isinstance(other, Counter) else NotImplemented

    def __add__(self, other: Any) -> Any:
        if not isinstance(other, Counter):
            return NotImplemented
        return _positive((item, a + b) for item, a, b in self._beside(other))

    def __sub__(self, other: Any) -> Any:
        if not isinstance(other, Counter):
            return NotImplemented
        return _positive((item, a - b) for item, a, b in self._beside(other))

    def __or__(self, other: Any) -> Any:
        if not isinstance(other, Counter):
            return NotImplemented
        return _positive((item, b if a < b else a) for item, a, b in self._beside(other))

    def __and__(self, other: Any) -> Any:
        if not isinstance(other, Counter):
            return NotImplemented
        return _positive((item, count if count < other[item] else other[item]) for item, count in self.items())

    def __pos__(self) -> Any:
        return _positive(self.items())

    def __neg__(self) -> Any:
        return _positive((item, 0 - count) for item, count in self.items() if count < 0)

    def _without_the_rest(self, /) -> Any:
        for item in [item for item, count in self.items() if not count > 0]:
            del self[item]
        return self

    def __iadd__(self, other: Any) -> Any:
        for item, count in other.items():
            self[item] += count
        return self._without_the_rest()

    def __isub__(self, other: Any) -> Any:
        for item, count in other.items():
            self[item] -= count
        return self._without_the_rest()

    def __ior__(self, other: Any) -> Any:
        for item, count in other.items():
            if count > self[item]:
                self[item] = count
        return self._without_the_rest()

    def __iand__(self, other: Any) -> Any:
        for item, count in self.items():
            if other[item] < count:
                self[item] = other[item]
        return self._without_the_rest()
