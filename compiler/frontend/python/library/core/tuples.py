# The class `tuple`. An instance of a subclass, such as a named tuple, keeps a plain tuple in `_items`.
from typing import Any

from .generics import GenericAlias
from .iteration import _Stepper, make_iterator, sequence_step
from .lists import listed
from .primitives import built_in, class_data, class_of, hash_of, is_instance, is_int, is_list, is_tuple, new_instance
from .primitives import to_tuple
from .protocols import as_index
from .sequences import are_equal_sequences, count_of, deciding_pair, has_item, index_of, refuse_to_concatenate
from .sequences import sequence_item, shown_container, shown_items
from .text_arguments import TEXT_END


def plain_tuple(value: Any) -> Any:
    """None if it is no tuple."""
    if is_tuple(value):
        return value
    return value._items if is_instance(value) and Tuple in class_data(class_of(value)).linearisation else None


def shown_tuple(items: tuple[Any, ...]) -> str:
    return f"({items[0]!r},)" if len(items) == 1 else f"({shown_items(items)})"


class tuple_iterator(_Stepper):
    pass


@built_in
class Tuple:
    __lacks__ = "__getnewargs__"
    _is_sequence = True
    _takes_no_keywords = True
    _items: tuple[Any, ...]

    @classmethod
    def _new(cls, iterable: object = (), /) -> Any:
        items = iterable if is_tuple(iterable) else to_tuple(iterable if is_list(iterable) else listed(iterable))
        if cls is Tuple:
            return items
        made = new_instance(cls)
        made._items = items
        return made

    @classmethod
    def __class_getitem__(cls, arguments: object, /) -> Any:
        return GenericAlias(cls, arguments)

    def __repr__(self, /) -> str:
        items = plain_tuple(self)
        return shown_container(items, shown_tuple, "(...)") if items else "()"

    def __hash__(self, /) -> int:
        # An integer's hash is itself, so this agrees with the instruction wherever that gives one.
        return hash_of(to_tuple([hash_of(item) for item in plain_tuple(self)]))

    def __len__(self, /) -> int:
        return len(plain_tuple(self))

    def __iter__(self, /) -> Any:
        return make_iterator(tuple_iterator, sequence_step(plain_tuple(self)))

    def _source(self, /) -> Any:
        return plain_tuple(self)

    def __contains__(self, value: object, /) -> bool:
        return has_item(plain_tuple(self), value)

    def __getitem__(self, index: object, /) -> Any:
        items = plain_tuple(self)
        return items[index] if is_int(index) and 0 <= index < len(items) else sequence_item(items, index, "tuple")

    def __eq__(self, other: object, /) -> Any:
        items = plain_tuple(other)
        return NotImplemented if items is None else are_equal_sequences(plain_tuple(self), items)

    def __lt__(self, other: object, /) -> Any:
        if plain_tuple(other) is None:
            return NotImplemented
        left, right = deciding_pair(plain_tuple(self), plain_tuple(other))
        return left < right

    def __le__(self, other: object, /) -> Any:
        if plain_tuple(other) is None:
            return NotImplemented
        left, right = deciding_pair(plain_tuple(self), plain_tuple(other))
        return left <= right

    def __gt__(self, other: object, /) -> Any:
        if plain_tuple(other) is None:
            return NotImplemented
        left, right = deciding_pair(plain_tuple(self), plain_tuple(other))
        return left > right

    def __ge__(self, other: object, /) -> Any:
        if plain_tuple(other) is None:
            return NotImplemented
        left, right = deciding_pair(plain_tuple(self), plain_tuple(other))
        return left >= right

    def __add__(self, other: object, /) -> Any:
        items = plain_tuple(other)
        return refuse_to_concatenate("tuple", other) if items is None else plain_tuple(self) + items

    def __mul__(self, other: object, /) -> Any:
        return plain_tuple(self) * as_index(other)

    def __rmul__(self, other: object, /) -> Any:
        return plain_tuple(self) * as_index(other)

    def count(self, value: object, /) -> int:
        return count_of(plain_tuple(self), value)

    def index(self, value: object, start: object = 0, stop: object = TEXT_END, /) -> int:
        at = index_of(plain_tuple(self), value, start, stop)
        if at < 0:
            raise ValueError("tuple.index(x): x not in tuple")
        return at
