# Subclasses of the built-in values. An instance of one holds a plain value in `_held`. Between such a class and its
# built-in base stands a hidden holder class, whose methods pass that value on to the base's.
from typing import Any

from .descriptors import Property
from .dicts import Dict
from .floats import Float
from .functions import function_attributes
from .integers import Int
from .iteration import make_iterator, sequence_step
from .lists import List
from .members import CELL_ROLE, CELL_VALUE, DATA_DESCRIPTOR, METHOD_MEMBER, find_member, is_library_class, own_cells
from .members import owner_of
from .numbers import is_integral
from .primitives import ABSENT, apply, class_data, class_of, hash_of, is_instance, kind_of, list_append, make_table
from .primitives import new_instance, quick_method, table_find, table_value, text_of, vector, vector_ref
from .protocols import special, type_name
from .sequences import shown_container, shown_items
from .set_algebra import is_any_set
from .sets import FrozenSet, Set
from .tables import KEYS, SET_KIND, dict_cursor
from .text import Str, str_iterator
from .text_arguments import text_argument


def is_holder(value: object) -> bool:
    return is_instance(value) and quick_method(value, "_holds") is not None


def plain(value: Any) -> Any:
    """What it holds, or else the value itself."""
    return value._held if is_instance(value) and quick_method(value, "_holds") is not None else value


def holder_for(base: Any) -> Any:
    """Or else the base itself."""
    for holder in _IntHolder, _FloatHolder, _StrHolder, _ListHolder, _DictHolder, _SetHolder, _FrozenSetHolder:
        if class_data(holder).base_classes[0] is base:
            return holder
    return base


def holding(cls: Any, value: object) -> Any:
    made = new_instance(cls)
    made._held = value
    return made


def new_container(cls: Any, empty: object, arguments: tuple[Any, ...], keywords: dict[str, Any]) -> Any:
    """A call of one of the library's classes ends with its `_new`, and a call of a user's goes on to `__init__`."""
    made = holding(cls, empty)
    if is_library_class(cls):
        made.__init__(*arguments, **keywords)
    return made


def is_operator(name: str) -> bool:
    return name[:2] == "__" and name[-6:] != "item__" and name != "__contains__" and name != "__init__"


def passing_on(function: Any, name: str) -> Any:
    """A container keeps what it is given as it is, but an operator wants its other operand plain."""
    is_in_place = name[:3] == "__i" and name not in ("__index__", "__int__", "__invert__", "__iter__", "__init__")
    wants_plain = is_operator(name) and not is_in_place and name != "__mod__"

    def method(self: Any, /, *args: Any, **flat: Any) -> Any:
        if len(args) == 1 and (wants_plain or (is_in_place and is_of_same_kind(self, args[0]))):
            args = (plain(args[0]),)
        if len(args) > 1 or flat:
            result = apply(function, (self._held,) + args, flat)
        else:
            result = function(self._held, args[0]) if args else function(self._held)
        return self if is_in_place and result is not NotImplemented else result

    function_attributes[method] = {"__name__": name}
    return method


def is_of_same_kind(holder: Any, other: object) -> bool:
    return kind_of(holder._held) == kind_of(plain(other)) or is_any_set(plain(other))


def pass_members_on(holder: Any) -> None:
    """Gives it those of its base's methods and properties that it has not written for itself."""
    cells = class_data(holder).member_cells
    for base in class_data(holder).linearisation[1:-1]:
        for name, cell in own_cells(base).items():
            member = vector_ref(cell, CELL_VALUE)
            if name in cells:
                continue
            if vector_ref(cell, CELL_ROLE) == METHOD_MEMBER:
                cells[name] = vector(passing_on(member, name), holder, METHOD_MEMBER)
            elif class_of(member) is Property:
                cells[name] = vector(property(passing_on(member._getter, name)), holder, DATA_DESCRIPTOR)


def held_method(receiver: object, name: str) -> Any:
    """The holder's, whatever the receiver's own class has put over it."""
    return find_member(owner_of(class_of(receiver), "$holds"), name)


def formatted_holder(holder: Any, spec: object) -> str:
    return text_of(holder) if spec == "" else format(holder._held, text_argument(spec, "__format__() argument"))


def shown_held_set(holder: Any) -> str:
    items = shown_container(holder._held, lambda table: "{" + shown_items(table) + "}", "...") if holder._held else ""
    return f"{type_name(holder)}({items})"


class _IntHolder(Int):
    _holds = pass_members_on
    _held: Any

    @classmethod
    def _new(cls, /, *args: Any, **kwargs: Any) -> Any:
        return holding(cls, int(*args, **kwargs))

    # An `IntEnum` is often a key, or is sorted.
    def __hash__(self, /) -> int:
        return hash_of(self._held)

    def __eq__(self, other: object, /) -> Any:
        return self._held == other if is_integral(other := plain(other)) else NotImplemented

    def __lt__(self, other: Any, /) -> Any:
        return self._held < other if is_integral(other := plain(other)) else NotImplemented

    def __format__(self, spec: object, /) -> str:
        return formatted_holder(self, spec)


class _FloatHolder(Float):
    _holds = pass_members_on
    _held: Any
    _takes_no_keywords = True

    @classmethod
    def _new(cls, value: Any = 0.0, /) -> Any:
        return holding(cls, float(value))

    @classmethod
    def fromhex(cls, text: Any, /) -> Any:
        return cls(float.fromhex(text))

    def __format__(self, spec: object, /) -> str:
        return formatted_holder(self, spec)


class _StrHolder(Str):
    _holds = pass_members_on
    _held: Any

    @classmethod
    def _new(cls, /, *args: Any, **kwargs: Any) -> Any:
        return holding(cls, str(*args, **kwargs))

    def __iter__(self, /) -> Any:
        return make_iterator(str_iterator, sequence_step(plain(self)))

    # Not passed on to what it holds, as `%s` must see the subclass's `__str__`.
    def __rmod__(self, template: object, /) -> Any:
        return super().__rmod__(template)

    def __format__(self, spec: object, /) -> str:
        return formatted_holder(self, spec)


class _ListHolder(List):
    _holds = pass_members_on
    _is_sequence = True
    _held: list[Any]

    @classmethod
    def _new(cls, /, *args: Any, **kwargs: Any) -> Any:
        return new_container(cls, [], args, kwargs)

    def __getitem__(self, index: Any, /) -> Any:
        return self._held[index]

    def append(self, value: object, /) -> None:
        list_append(self._held, value)


class _DictHolder(Dict):
    _holds = pass_members_on
    _is_mapping = True
    _held: dict[Any, Any]

    @classmethod
    def _new(cls, /, *args: Any, **kwargs: Any) -> Any:
        return new_container(cls, {}, args, kwargs)

    @classmethod
    def fromkeys(cls, iterable: Any, value: object = None, /) -> Any:
        made = cls()
        for key in iterable:
            made[key] = value
        return made

    def __len__(self, /) -> int:
        return len(self._held)

    def _source(self, /) -> Any:
        return dict_cursor(self._held, KEYS)

    def __contains__(self, key: object, /) -> bool:
        return key in self._held

    def __getitem__(self, key: object, /) -> Any:
        entry = table_find(self._held, key)
        if entry >= 0:
            return table_value(self._held, entry)
        missing = special(self, "__missing__")
        if missing is ABSENT:
            raise KeyError(key)
        return missing(key)

    def __setitem__(self, key: object, value: object, /) -> None:
        self._held[key] = value

    def get(self, key: object, default: object = None, /) -> Any:
        entry = table_find(self._held, key)
        return default if entry < 0 else table_value(self._held, entry)


class _SetHolder(Set):
    _holds = pass_members_on
    _held: Any

    @classmethod
    def _new(cls, /, *args: Any, **kwargs: Any) -> Any:
        return new_container(cls, make_table(SET_KIND), args, kwargs)

    def __repr__(self, /) -> str:
        return shown_held_set(self)


class _FrozenSetHolder(FrozenSet):
    _holds = pass_members_on
    _held: Any
    _takes_no_keywords = True

    @classmethod
    def _new(cls, iterable: Any = (), /) -> Any:
        return holding(cls, frozenset(iterable))

    def __repr__(self, /) -> str:
        return shown_held_set(self)
