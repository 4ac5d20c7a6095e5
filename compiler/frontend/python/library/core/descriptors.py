# `property`, `staticmethod`, `classmethod` and `super`.
from typing import Any, NoReturn

from .attributes import attribute_error, member_of_class
from .errors import unsupported
from .members import CELL_ROLE, CELL_VALUE, METHOD_MEMBER, bound_member, find_cell, inherits, search_cell
from .primitives import ABSENT, built_in, class_data, class_of, is_class, is_instance, make_method, new_instance, same
from .primitives import table_find, table_value, vector_ref
from .protocols import class_for, special, type_name, type_of


def is_abstract(member: object) -> bool:
    return member is not None and bool(getattr(member, "__isabstractmethod__", False))


@built_in
class Property:
    _name = None

    @classmethod
    def _new(cls, /, fget: Any = None, fset: Any = None, fdel: Any = None, doc: Any = None) -> Any:
        if cls is not Property:
            unsupported("Lockstep lacks subclasses of `property`; write a class with `__get__` and `__set__`")
        made = new_instance(cls)
        made._getter = fget
        made._setter = fset
        made._deleter = fdel
        made._documentation = doc
        return made

    def _accessor(self: Any, function: Any, role: str, instance: object, /) -> Any:
        if function is None:
            name = "" if self._name is None else f" {self._name!r}"
            owner = class_data(type_of(instance))
            if self._name is None and owner.home_module is not None:
                raise AttributeError("readonly attribute")
            raise AttributeError(f"property{name} of '{owner.qualified_name}' object has no {role}")
        return function

    def _changed(self: Any, getter: Any, setter: Any, deleter: Any, /) -> Any:
        made: Any = property(getter, setter, deleter, self._documentation)
        made._name = self._name
        return made

    def __set_name__(self: Any, owner: object, name: object, /) -> None:
        self._name = name

    def __get__(self: Any, instance: object, owner: object = None, /) -> Any:
        if instance is None and owner is None:
            raise TypeError("__get__(None, None) is invalid")
        return self if instance is None else self._accessor(self._getter, "getter", instance)(instance)

    def __set__(self: Any, instance: object, value: object, /) -> None:
        self._accessor(self._setter, "setter", instance)(instance, value)

    def __delete__(self: Any, instance: object, /) -> None:
        self._accessor(self._deleter, "deleter", instance)(instance)

    def getter(self: Any, function: object, /) -> Any:
        return self._changed(function, self._setter, self._deleter)

    def setter(self: Any, function: object, /) -> Any:
        return self._changed(self._getter, function, self._deleter)

    def deleter(self: Any, function: object, /) -> Any:
        return self._changed(self._getter, self._setter, function)

    @property
    def fget(self: Any, /) -> Any:
        return self._getter

    @property
    def fset(self: Any, /) -> Any:
        return self._setter

    @property
    def fdel(self: Any, /) -> Any:
        return self._deleter

    @property
    def __doc__(self: Any, /) -> Any:
        return self._getter.__doc__ if self._documentation is None and self._getter else self._documentation

    @__doc__.setter
    def __doc__(self: Any, text: object, /) -> None:
        self._documentation = text

    @property
    def __isabstractmethod__(self: Any, /) -> bool:
        return is_abstract(self._getter) or is_abstract(self._setter) or is_abstract(self._deleter)


def with_setter(accessors: Any, setter: object) -> Any:
    """For the library's own `@name.setter`, which may run before `object` has any members to look through."""
    accessors._setter = setter
    return accessors


class _MethodWrapper:
    _function: Any
    _is_open = True

    @classmethod
    def _new(cls, function: object, /) -> Any:
        made = new_instance(cls)
        made._function = function
        return made

    def __repr__(self, /) -> str:
        return f"<{type_name(self)}({self._function!r})>"

    def __getattr__(self, name: str, /) -> Any:
        if name == "__func__" or name == "__wrapped__":
            return self._function
        if name == "__name__" or name == "__qualname__" or name == "__module__":
            return getattr(self._function, name)
        raise attribute_error(self, name)

    @property
    def __isabstractmethod__(self, /) -> bool:
        return is_abstract(self._function)


@built_in
class StaticMethod(_MethodWrapper):
    def __get__(self, instance: object, owner: object = None, /) -> Any:
        return self._function

    def __call__(self, /, *args: Any, **kwargs: Any) -> Any:
        return self._function(*args, **kwargs)


@built_in
class ClassMethod(_MethodWrapper):
    def __get__(self, instance: object, owner: object = None, /) -> Any:
        cls = type_of(instance) if owner is None else owner
        getter = special(self._function, "__get__") if is_instance(self._function) else ABSENT
        return make_method(self._function, cls) if getter is ABSENT else getter(cls, cls)


def class_searched_by_super(cls: Any, receiver: Any) -> Any:
    if is_class(receiver) and inherits(receiver, cls):
        return receiver
    if not inherits(class_for(receiver), cls):
        raise TypeError("super(type, obj): obj must be an instance or subtype of type")
    return class_for(receiver)


def inherited_cell(cls: Any, searched: Any, name: str) -> Any:
    order = class_data(searched).linearisation
    at = 0
    while not same(order[at], cls):
        at += 1
    # With single inheritance, the next class has looked before.
    if at + 1 < len(order) and len(class_data(order[at + 1]).linearisation) == len(order) - at - 1:
        return find_cell(order[at + 1], name)
    return search_cell(order, at + 1, name)


def inherited_attribute(cls: Any, receiver: Any, name: str) -> Any:
    searched = class_searched_by_super(cls, receiver)
    cell = inherited_cell(cls, searched, name)
    if cell is None:
        raise AttributeError(f"'super' object has no attribute '{name}'")
    return member_of_class(cell, searched) if searched is receiver else bound_member(cell, receiver)


def inherited_method(cls: Any, receiver: Any, name: str) -> Any:
    """For `super().name(...)`, which calls the result with the receiver first."""
    if is_instance(receiver):
        known = class_data(class_of(receiver)).derived_facts
        entry = table_find(known, (cls, name))
        if entry >= 0:
            return table_value(known, entry)
        cell = inherited_cell(cls, class_searched_by_super(cls, receiver), name)
        if cell is not None and vector_ref(cell, CELL_ROLE) == METHOD_MEMBER:
            known[cls, name] = vector_ref(cell, CELL_VALUE)
            return vector_ref(cell, CELL_VALUE)
    return make_method(inherited_attribute(cls, receiver, name), ABSENT)


def make_super(cls: Any, receiver: object) -> Any:
    class_searched_by_super(cls, receiver)
    made = new_instance(Super)
    made._class = cls
    made._receiver = receiver
    return made


def refuse_super() -> NoReturn:
    raise RuntimeError("super(): no arguments")


def super_attribute(proxy: Any, name: str) -> Any:
    """All its attributes come from here, even those that `object` has."""
    if name == "__class__":
        return Super
    if name == "__self__" or name == "__thisclass__" or name == "__self_class__":
        unsupported(f"Lockstep lacks `super.{name}`")
    return inherited_attribute(proxy._class, proxy._receiver, name)


@built_in
class Super:
    @classmethod
    def _new(cls, start: Any = ABSENT, receiver: Any = ABSENT, /) -> Any:
        if start is ABSENT:
            unsupported("`super()` needs its arguments here; Lockstep finds them only where a method calls it by name")
        if not is_class(start):
            raise TypeError(f"super() argument 1 must be a type, not {type_name(start)}")
        if receiver is ABSENT or receiver is None or cls is not Super:
            unsupported("Lockstep lacks `super` with one argument, and subclasses of it")
        return make_super(start, receiver)

    # Taken from the class, as in `super.__init__(name)`, it refuses its first argument.
    def __init__(self, /, *args: object) -> None:
        unsupported("Lockstep cannot initialise a `super` again")

    def __repr__(self: Any, /) -> str:
        return f"<super: <class '{class_data(self._class).class_name}'>, <{type_name(self._receiver)} object>>"
