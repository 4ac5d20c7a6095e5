# The module `heapq`. It makes CPython's comparisons in CPython's order, as a program can see both them and the layout.
# Items move by swapping, so a comparison that raises loses none. An instruction does the work for as long as the
# items are plain.
from typing import Any, NoReturn

from ..core.holders import plain
from ..core.iteration import is_stepper, iterator_over, step_over
from ..core.primitives import ABSENT, heap_rise, heap_sink, is_list, list_append, list_resize, take_step
from ..core.protocols import as_index, type_name
from ..core.routines import bit_length_of
from ..core.sorting import sorted_list

# CPython builds a larger heap than this in another order, which suits the processor's cache.
_LARGEST_BUILT_BY_LEVEL = 2500


def _list_of(heap: object, role: str) -> list[Any]:
    if is_list(items := plain(heap)):
        return items
    raise TypeError(f"{role} must be list, not {'None' if heap is None else type_name(heap)}")


def _refuse_change() -> NoReturn:
    raise RuntimeError("list changed size during iteration")


def _rise(heap: list[Any], top: int, at: int, is_reversed: bool) -> None:
    size = len(heap)
    if not is_reversed:
        at = heap_rise(heap, top, at)
    while at > top:
        parent = (at - 1) >> 1
        is_before = True if (heap[parent] < heap[at] if is_reversed else heap[at] < heap[parent]) else False
        if len(heap) != size:
            _refuse_change()
        if not is_before:
            return
        heap[at], heap[parent] = heap[parent], heap[at]
        at = parent


def _sink(heap: list[Any], top: int, is_reversed: bool) -> None:
    """An item most likely belongs near the bottom, so it takes fewer comparisons to go all the way and come back."""
    size = len(heap)
    at = top if is_reversed else heap_sink(heap, top)
    while (child := at + at + 1) < size:
        right = child + 1
        if right < size:
            if not (heap[right] < heap[child] if is_reversed else heap[child] < heap[right]):
                child = right
            if len(heap) != size:
                _refuse_change()
        heap[at], heap[child] = heap[child], heap[at]
        at = child
    _rise(heap, top, at, is_reversed)


def _sink_with_parents(heap: list[Any], first: int, last: int, is_reversed: bool) -> None:
    """From last to first. A parent sinks as soon as its left child has."""
    for at in range(last, first - 1, -1):
        _sink(heap, at, is_reversed)
        while at & 1:
            at >>= 1
            _sink(heap, at, is_reversed)


def _build(heap: list[Any], is_reversed: bool) -> None:
    parents = len(heap) >> 1
    if len(heap) <= _LARGEST_BUILT_BY_LEVEL:
        for at in range(parents - 1, -1, -1):
            _sink(heap, at, is_reversed)
    else:
        start_of_level = (1 << (bit_length_of(parents + 1) - 1)) - 1
        _sink_with_parents(heap, parents >> 1, start_of_level - 1, is_reversed)
        _sink_with_parents(heap, start_of_level, parents - 1, is_reversed)


def _replace_first(heap: list[Any], item: object, is_reversed: bool) -> Any:
    if len(heap) == 0:
        raise IndexError("index out of range")
    first = heap[0]
    heap[0] = item
    _sink(heap, 0, is_reversed)
    return first


def _take_first(heap: list[Any], is_reversed: bool) -> Any:
    rest = len(heap) - 1
    if rest < 0:
        raise IndexError("index out of range")
    last = heap[rest]
    list_resize(heap, rest)
    return _replace_first(heap, last, is_reversed) if rest > 0 else last


def heapify(heap: object, /) -> None:
    _build(_list_of(heap, "heapify() argument"), False)


def heappush(heap: object, item: object, /) -> None:
    items = heap if is_list(heap) else _list_of(heap, "heappush() argument 1")
    list_append(items, item)
    _rise(items, 0, len(items) - 1, False)


def heappop(heap: object, /) -> Any:
    return _take_first(heap if is_list(heap) else _list_of(heap, "heappop() argument"), False)


def heapreplace(heap: object, item: object, /) -> Any:
    return _replace_first(_list_of(heap, "heapreplace() argument 1"), item, False)


def heappushpop(heap: object, item: object, /) -> Any:
    items = _list_of(heap, "heappushpop() argument 1")
    return _replace_first(items, item, False) if items and items[0] < item else item


def _merged_entry(source: Any, turn: int, key: Any) -> Any:
    """None at the end. No two entries have the same turn, so what follows that is never compared."""
    try:
        item = take_step(source._step) if is_stepper(source) else next(source)
        return None if item is ABSENT else (item if key is None else key(item), turn, item, source)
    except StopIteration:
        return None


def merge(*iterables: object, key: Any = None, reverse: object = False) -> Any:
    is_reversed = bool(reverse)
    heap: list[Any] = []
    for at in range(len(iterables)):
        entry = _merged_entry(iterator_over(iterables[at]), -at if is_reversed else at, key)
        if entry is not None:
            list_append(heap, entry)
    _build(heap, is_reversed)
    while heap:
        _, turn, item, source = heap[0]
        yield item
        if len(heap) == 1:
            yield from source
            return
        entry = _merged_entry(source, turn, key)
        if entry is None:
            _take_first(heap, is_reversed)
        else:
            _replace_first(heap, entry, is_reversed)


def _is_no_longer(iterable: Any, n: Any) -> Any:
    try:
        size = len(iterable)
    except (TypeError, AttributeError):
        return False
    return n >= size


def _best(n: Any, iterable: Any, key: Any, wants_largest: bool) -> list[Any]:
    if n == 1:
        nothing = object()
        best = (max if wants_largest else min)(iter(iterable), key=key, default=nothing)
        return [] if best is nothing else [best]
    if _is_no_longer(iterable, n):
        return sorted(iterable, key=key, reverse=wants_largest)[:n]
    source = step_over(iterable)
    # The best so far, with the worst of them first. Of two that rank the same, the earlier is better.
    heap: list[Any] = []
    direction = -1 if wants_largest else 1
    size = -as_index(-n) if wants_largest else as_index(n)
    while len(heap) < size and (item := take_step(source)) is not ABSENT:
        list_append(heap, (item if key is None else key(item), direction * len(heap), item))
    if not heap:
        return heap
    _build(heap, not wants_largest)
    turn = direction * len(heap)
    while (item := take_step(source)) is not ABSENT:
        rank = item if key is None else key(item)
        if heap[0][0] < rank if wants_largest else rank < heap[0][0]:
            _replace_first(heap, (rank, turn, item), not wants_largest)
            turn += direction
    return [entry[2] for entry in sorted_list(heap, None, wants_largest)]


def nsmallest(n: object, iterable: object, key: object = None) -> list[Any]:
    return _best(n, iterable, key, False)


def nlargest(n: object, iterable: object, key: object = None) -> list[Any]:
    return _best(n, iterable, key, True)
