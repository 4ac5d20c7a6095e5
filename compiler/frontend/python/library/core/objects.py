# The classes `object` and `type`, and those of the singletons.
from typing import Any, cast

from .attributes import attribute_key, store_class_attribute, store_plain_attribute
from .calling import call_by_method, flat_keywords
from .classes import call_class, finish_class, new_class, new_object
from .errors import unsupported
from .generics import GenericAlias, union_of
from .holders import plain
from .lists import listed
from .members import is_library_class, own_member, owner_of
from .operators import ask
from .primitives import ABSENT, built_in, class_data, hash_of, identity, is_class, is_dict, is_instance, is_text
from .primitives import is_tuple, new_instance, quick_method, text_of, to_tuple
from .protocols import address_of, class_for, type_name, type_of
from .reflection import is_subclass
from .text_arguments import text_argument, text_or_none
from .tuples import plain_tuple


@built_in
class Object:
    __lacks__ = (
        "__annotations__ __dataclass_params__ __dict__ __dir__ __doc__ __getattribute__ __getstate__ __orig_bases__ "
        "__orig_class__ __reduce__ __reduce_ex__ __sizeof__ __weakref__"
    )

    @staticmethod
    def __new__(cls: Any, /, *args: Any, **kwargs: Any) -> Any:
        if not is_class(cls):
            raise TypeError(f"object.__new__(X): X is not a type object ({type_name(cls)})")
        creator = class_data(cls).creator_function
        if creator is not None:
            return creator(cls, *args, **kwargs)
        if (args or kwargs) and owner_of(cls, "__new__") is not Object:
            raise TypeError("object.__new__() takes exactly one argument (the type to instantiate)")
        if (args or kwargs) and owner_of(cls, "__init__") is Object:
            raise TypeError(f"{class_data(cls).class_name}() takes no arguments")
        return new_object(cls)

    def __init__(self, /, *args: Any, **flat: Any) -> None:
        if not args and not flat:
            return
        cls = class_for(self)
        if owner_of(cls, "__init__") is not Object:
            raise TypeError("object.__init__() takes exactly one argument (the instance to initialize)")
        if owner_of(cls, "__new__") is Object and class_data(cls).creator_function is None:
            raise TypeError(f"{type_name(self)}() takes no arguments")

    @classmethod
    def __init_subclass__(cls, /, **kwargs: Any) -> None:
        if kwargs:
            raise TypeError(f"{class_data(cls).qualified_name}.__init_subclass__() takes no keyword arguments")

    @classmethod
    def __subclasshook__(cls, other: object, /) -> Any:
        return NotImplemented

    @property
    def __class__(self, /) -> Any:
        return type_of(self)

    @__class__.setter
    def __class__(self, cls: object, /) -> None:  # noqa: F811
        unsupported("Lockstep cannot change an object's `__class__`")

    def __repr__(self, /) -> str:
        return f"<{full_class_name(type_of(self))} object at {address_of(self)}>"

    def __str__(self, /) -> str:
        return repr(self)

    def __format__(self, spec: object, /) -> str:
        if text_argument(spec, "__format__() argument"):
            raise TypeError(f"unsupported format string passed to {type_name(self)}.__format__")
        return text_of(self)

    def __hash__(self, /) -> int:
        return identity(self)

    def __eq__(self, other: object, /) -> Any:
        return True if self is other else NotImplemented

    def __ne__(self, other: object, /) -> Any:
        quick = quick_method(self, "__eq__")
        result = quick(self, other) if quick and is_instance(self) else ask(self, "__eq__", other)
        return result if result is NotImplemented else not result

    def __lt__(self, other: object, /) -> Any:
        return NotImplemented

    def __le__(self, other: object, /) -> Any:
        return NotImplemented

    def __gt__(self, other: object, /) -> Any:
        return NotImplemented

    def __ge__(self, other: object, /) -> Any:
        return NotImplemented

    # What a call of an instance does. A class of the library's may have a quicker way than through its `__call__`.
    def _apply(self, arguments: tuple[Any, ...], keywords: tuple[Any, ...], /) -> Any:
        return call_by_method(self, arguments, keywords)

    def __setattr__(self, name: object, value: object, /) -> None:
        store_plain_attribute(self, attribute_key(name), value)

    def __delattr__(self, name: object, /) -> None:
        store_plain_attribute(self, attribute_key(name), ABSENT)


def module_of_class(cls: Any) -> Any:
    return own_member(cls, "__module__", class_data(cls).home_module)


def full_class_name(cls: Any) -> str:
    module = module_of_class(cls)
    name: str = class_data(cls).qualified_name
    return f"{module}.{name}" if is_text(module) and module != "builtins" else name


def is_hidden_class(cls: Any) -> bool:
    """The library shares methods through bases that CPython does not have."""
    return is_library_class(cls) and (class_data(cls).class_name[0] == "_" or own_member(cls, "$is_hidden", False))


def shown_order(cls: Any) -> list[Any]:
    return [each for each in class_data(cls).linearisation if not is_hidden_class(each)]


def shown_bases(cls: Any) -> tuple[Any, ...]:
    bases: tuple[Any, ...] = ()
    for base in class_data(cls).base_classes:
        bases += shown_bases(base) if is_hidden_class(base) else (base,)
    return bases


def new_class_name(cls: Any, attribute: str, name: object) -> str:
    if is_library_class(cls):
        store_class_attribute(cls, attribute, name)
    text = text_or_none(name)
    if text is None:
        raise TypeError(f"can only assign string to {class_data(cls).class_name}.{attribute}, not '{type_name(name)}'")
    return text


def checked_class_name(name: str) -> str:
    if "\0" in name:
        raise ValueError("type name must not contain null characters")
    return name


@built_in
class Type:
    __lacks__ = (
        "__basicsize__ __dictoffset__ __flags__ __itemsize__ __parameters__ __prepare__ __text_signature__ "
        "__type_params__ __weakrefoffset__"
    )

    @classmethod
    def _new(cls, name: Any, bases: Any = ABSENT, members: Any = ABSENT, /, **kwargs: Any) -> Any:
        if bases is ABSENT and not kwargs and cls is Type:
            return type_of(name)
        if members is ABSENT:
            raise TypeError("type() takes 1 or 3 arguments")
        name, bases, members = plain(name), plain_tuple(bases), plain(members)
        if not is_text(name) or not is_tuple(bases) or not is_dict(members):
            raise TypeError("type.__new__() arguments must be str, tuple and dict")
        named = {attribute_key(key): members[key] for key in members}
        all_members = ("__module__", "__main__", "__doc__", None) + flat_keywords(named)
        made = new_class(checked_class_name(name), name, bases, all_members, (), ("metaclass", cls))
        return finish_class(made, flat_keywords(kwargs))

    # What a metaclass does once a class has been made.
    def _finish(self, /) -> None:
        pass

    # Whether it takes a class that does not inherit from it as a subclass.
    def _admits(self, cls: object, /) -> bool:
        return False

    @classmethod
    def __class_getitem__(cls, arguments: object, /) -> Any:
        return GenericAlias(cls, arguments)

    def __call__(self, /, *args: Any, **kwargs: Any) -> Any:
        return call_class(self, args, flat_keywords(kwargs))

    def __repr__(self, /) -> str:
        return f"<class '{full_class_name(self)}'>"

    def __or__(self, other: object, /) -> Any:
        return union_of(self, other)

    def __ror__(self, other: object, /) -> Any:
        return union_of(other, self)

    def __instancecheck__(self, value: Any, /) -> bool:
        return is_subclass(type_of(value), self)

    def __subclasscheck__(self, cls: Any, /) -> bool:
        return issubclass(cls, cast(Any, self))

    def __subclasses__(self, /) -> list[Any]:
        if is_library_class(self):
            unsupported("Lockstep lacks `__subclasses__` for the built-in classes")
        return listed(class_data(self).subclass_list)

    def mro(self, /) -> list[Any]:
        return shown_order(self)

    @property
    def __mro__(self, /) -> tuple[Any, ...]:
        return to_tuple(shown_order(self))

    @property
    def __bases__(self, /) -> tuple[Any, ...]:
        return shown_bases(self)

    @__bases__.setter
    def __bases__(self, bases: object, /) -> None:
        unsupported("Lockstep cannot change a class's `__bases__`")

    @property
    def __base__(self, /) -> Any:
        if len(self.__bases__) > 1:
            unsupported("Lockstep lacks `__base__` for a class with several bases; use `__bases__`")
        return self.__bases__[0] if self.__bases__ else None

    @property
    def __name__(self, /) -> Any:
        return class_data(self).class_name

    @__name__.setter
    def __name__(self, name: object, /) -> None:
        class_data(self).class_name = checked_class_name(new_class_name(self, "__name__", name))

    @property
    def __qualname__(self, /) -> Any:
        return class_data(self).qualified_name

    @__qualname__.setter
    def __qualname__(self, name: object, /) -> None:
        class_data(self).qualified_name = new_class_name(self, "__qualname__", name)

    @property
    def __module__(self, /) -> Any:
        module = module_of_class(self)
        return "builtins" if is_instance(module) and is_library_class(self) else module

    @__module__.setter
    def __module__(self, name: object, /) -> None:
        store_class_attribute(self, "__module__", name)

    @property
    def __doc__(self, /) -> Any:
        if is_library_class(self):
            unsupported("Lockstep lacks the documentation of the built-in classes")
        if own_member(self, "__doc__", None) is NotImplemented:
            unsupported("Lockstep lacks the documentation that CPython writes for a dataclass")
        return own_member(self, "__doc__", None)

    @__doc__.setter
    def __doc__(self, text: object, /) -> None:
        store_class_attribute(self, "__doc__", text)


class NoneType:
    _is_final = True

    @classmethod
    def _new(cls, /) -> None:
        return None

    def __repr__(self, /) -> str:
        return "None"

    def __bool__(self, /) -> bool:
        return False

    def __hash__(self, /) -> int:
        return hash_of(self)


class NotImplementedType:
    _is_final = True

    @classmethod
    def _new(cls, /) -> Any:
        return NotImplemented

    def __repr__(self, /) -> str:
        return "NotImplemented"


class ellipsis:
    _is_final = True

    @classmethod
    def _new(cls, /) -> Any:
        return Ellipsis

    def __repr__(self, /) -> str:
        return "Ellipsis"


NotImplemented: Any = new_instance(NotImplementedType)
Ellipsis: Any = new_instance(ellipsis)
