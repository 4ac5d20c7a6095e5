# The module `functools`: folding, ordering, and properties that are computed once.
from typing import Any

from ...core.attributes import attribute_key, get_attribute_fallback, new_slot
from ...core.functions import function_attributes
from ...core.generics import GenericAlias
from ...core.members import find_cell
from ...core.primitives import ABSENT, apply, class_of, get_slot, iterate, new_instance, next_item, set_slot
from ...core.protocols import type_name, type_of

__lacks__ = "GenericAlias RLock get_cache_token namedtuple recursive_repr"


def reduce(function: Any, iterable: object, initial: Any = ABSENT, /) -> Any:
    try:
        items = iterate(iterable)
    except TypeError:
        raise TypeError("reduce() arg 2 must support iteration") from None
    at = 0
    while (item := next_item(items, at)) is not ABSENT:
        initial = item if initial is ABSENT else function(initial, item)
        at += 1
    if initial is ABSENT:
        raise TypeError("reduce() of empty iterable with no initial value")
    return initial


class KeyWrapper:
    _full_name = True
    _is_final = True
    __hash__: Any = None
    _compare: Any
    _object: Any

    @classmethod
    def _new(cls, /, *args: object) -> Any:
        raise TypeError("cannot create 'functools.KeyWrapper' instances")

    def __call__(self, /, obj: object) -> Any:
        return _key_wrapper(self._compare, obj)

    def _apply(self: Any, args: tuple[Any, ...], keywords: tuple[Any, ...], /) -> Any:
        return self.__call__(args[0]) if len(args) == 1 and not keywords else apply(self.__call__, args, keywords)

    def _against(self, other: Any, /) -> Any:
        if class_of(other) is not KeyWrapper:
            raise TypeError("other argument must be K instance")
        if self._object is _Nothing or other._object is _Nothing:
            raise AttributeError("object")
        return self._compare(self._object, other._object)

    def __lt__(self, other: object, /) -> Any:
        return self._against(other) < 0

    def __le__(self, other: object, /) -> Any:
        return self._against(other) <= 0

    def __gt__(self, other: object, /) -> Any:
        return self._against(other) > 0

    def __ge__(self, other: object, /) -> Any:
        return self._against(other) >= 0

    def __eq__(self, other: object, /) -> Any:
        return self._against(other) == 0

    def __ne__(self, other: object, /) -> Any:
        return self._against(other) != 0

    @property
    def obj(self, /) -> Any:
        return None if self._object is _Nothing else self._object

    @obj.setter
    def obj(self, value: object, /) -> None:
        self._object = value


# A mark that no program can get hold of. Unlike ABSENT, it can be stored and hashed.
class _Nothing:
    pass


def _key_wrapper(compare: object, value: object) -> Any:
    made = new_instance(KeyWrapper)
    made._compare = compare
    made._object = value
    return made


def cmp_to_key(mycmp: object) -> Any:
    return _key_wrapper(mycmp, _Nothing)


def _derived_comparison(known: str, wanted: str) -> Any:
    """Their names are such as `__lt__`: a direction, and then whether it is strict."""
    is_opposite = known[2] != wanted[2]
    is_strict = wanted[3] == "t"
    needs_equality = is_opposite == (known[3] == wanted[3])

    def compare(self: Any, other: Any) -> Any:
        result = get_attribute_fallback(type_of(self), known)(self, other)
        if result is NotImplemented:
            return result
        if is_opposite:
            result = not result
        if not needs_equality:
            return result
        return result and self != other if is_strict else result or self == other

    function_attributes[compare] = {"__name__": wanted, "__qualname__": f"_{wanted[2:4]}_from_{known[2:4]}"}
    return compare


def total_ordering(cls: Any) -> Any:
    names = "__lt__", "__le__", "__gt__", "__ge__"
    known = [name for name in names if getattr(cls, name, None) is not getattr(object, name)]
    if not known:
        raise ValueError("must define at least one ordering operation: < > <= >=")
    for name in names:
        if name not in known:
            setattr(cls, name, _derived_comparison(known[0], name))
    return cls


class cached_property:
    __lacks__ = "lock"
    _is_open = True
    attrname: str | None

    def __init__(self, func: Any) -> None:
        self.func = func
        self.attrname = None

    @classmethod
    def __class_getitem__(cls, arguments: object, /) -> Any:
        return GenericAlias(cls, arguments)

    @property
    def __doc__(self, /) -> Any:
        return self.func.__doc__

    def __set_name__(self, owner: object, name: str) -> None:
        if self.attrname is not None and self.attrname != name:
            names = f"({self.attrname!r} and {name!r})"
            raise TypeError(f"Cannot assign the same cached_property to two different names {names}.")
        self.attrname = name

    # It fills the instance's own slot, which hides this descriptor from then on.
    def __get__(self, instance: object, owner: object = None) -> Any:
        if instance is None:
            return self
        if self.attrname is None:
            raise TypeError("Cannot use cached_property instance without calling __set_name__ on it.")
        cls = class_of(instance)
        if find_cell(cls, "$is_open") is None:
            place = f"{type_name(instance)!r} instance to cache {self.attrname!r} property"
            raise TypeError(f"No '__dict__' attribute on {place}.")
        slot = new_slot(cls, attribute_key(self.attrname))
        if get_slot(instance, slot) is ABSENT:
            set_slot(instance, slot, self.func(instance))
        return get_slot(instance, slot)
