# The decorator `dataclass`.
from typing import Any

from ...core.attributes import attribute_error, has_declared_slot, store_class_attribute
from ...core.functions import function_attributes
from ...core.members import find_member, own_cells, own_member, store_member
from ...core.primitives import ABSENT, class_data, is_class, is_function
from ...core.protocols import special
from ._fields import Field, _CLASS_VAR, _FIELD, _all_fields
from ._methods import _equality, _guards, _hasher, _initialiser, _orderings, _shower


def _give(cls: Any, name: str, method: Any) -> None:
    function_attributes[method] = {"__name__": name, "__qualname__": f"{class_data(cls).qualified_name}.{name}"}
    store_member(cls, name, method)


def _offer(cls: Any, name: str, method: Any) -> None:
    if name not in own_cells(cls):
        _give(cls, name, method)


def _impose(cls: Any, methods: dict[str, Any], advice: str) -> None:
    for name in methods:
        if name in own_cells(cls):
            raise TypeError(f"Cannot overwrite attribute {name} in class {class_data(cls).class_name}{advice}")
        _give(cls, name, methods[name])


def _check_frozen_bases(cls: Any, is_frozen: object) -> None:
    frozen = [find_member(base, "$is_frozen") for base in class_data(cls).linearisation[1:]]
    if True in frozen and not is_frozen:
        raise TypeError("cannot inherit non-frozen dataclass from a frozen one")
    if False in frozen and True not in frozen and is_frozen:
        raise TypeError("cannot inherit frozen dataclass from a non-frozen one")


def _use_slots(cls: Any, names: tuple[str, ...]) -> None:
    if "__slots__" in own_cells(cls):
        raise TypeError(f"{class_data(cls).class_name} already specifies __slots__")
    own = tuple(name for name in names if not has_declared_slot(cls, name))
    for name in names + ("$is_open",):
        store_member(cls, name, ABSENT)
    store_member(cls, "__slots__", own)
    store_member(cls, "$slots", own)


def _choose_hash(cls: Any, real: list[Field], eq: object, frozen: object, unsafe_hash: object) -> None:
    """Call it before `__eq__` is added. A class that has written its own has a `__hash__` of None by default."""
    written = own_member(cls, "__hash__", ABSENT)
    has_own = written is not ABSENT and not (written is None and "__eq__" in own_cells(cls))
    if unsafe_hash and has_own:
        raise TypeError(f"Cannot overwrite attribute __hash__ in class {class_data(cls).class_name}")
    if unsafe_hash or (eq and frozen and not has_own):
        hashed = tuple(each.name for each in real if (each.compare if each.hash is None else each.hash))
        _give(cls, "__hash__", _hasher(cls, hashed))
    elif eq and not has_own:
        store_member(cls, "__hash__", None)


def dataclass(
    cls: Any = None,
    /,
    *,
    init: object = True,
    repr: object = True,
    eq: object = True,
    order: object = False,
    unsafe_hash: object = False,
    frozen: object = False,
    match_args: object = True,
    kw_only: object = False,
    slots: object = False,
    weakref_slot: object = False,
) -> Any:
    def decorate(cls: Any) -> Any:
        if not is_class(cls):
            raise attribute_error(cls, "__mro__" if is_function(cls) else "__module__")
        store_class_attribute(cls, "__dataclass_fields__", _all_fields(cls, kw_only))
        _check_frozen_bases(cls, frozen)
        store_member(cls, "$is_frozen", bool(frozen))
        if order and not eq:
            raise ValueError("eq must be true if order is true")
        if weakref_slot and not slots:
            raise TypeError("weakref_slot is True but slots is False")
        parameters = [each for each in cls.__dataclass_fields__.values() if each._role != _CLASS_VAR]
        real = [each for each in parameters if each._role == _FIELD]
        compared = tuple(each.name for each in real if each.compare)
        _choose_hash(cls, real, eq, frozen, unsafe_hash)
        if init:
            _offer(cls, "__init__", _initialiser(cls, parameters, frozen))
        if repr:
            _offer(cls, "__repr__", _shower(tuple(each.name for each in real if each.repr)))
        if eq:
            _offer(cls, "__eq__", _equality(cls, compared))
        if order:
            _impose(cls, _orderings(cls, compared), ". Consider using functools.total_ordering")
        if frozen:
            _impose(cls, _guards(cls, tuple(each.name for each in real)), "")
        if match_args and "__match_args__" not in own_cells(cls):
            store_member(cls, "__match_args__", tuple(x.name for x in parameters if x.init and not x.kw_only))
        if slots:
            _use_slots(cls, tuple(each.name for each in real))
        if not own_member(cls, "__doc__", None):
            store_member(cls, "__doc__", NotImplemented)  # CPython writes one from the annotations.
        if "__abstractmethods__" in own_cells(cls):
            special(cls, "$finish")()
        return cls

    return decorate if cls is None else decorate(cls)
