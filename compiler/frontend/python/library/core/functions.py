# The classes of functions and methods.
from typing import Any, NoReturn, cast

from .attributes import attribute_error, attribute_key
from .errors import unsupported
from .holders import held_method, is_holder
from .importing import has_user_modules
from .members import find_cell, inherits
from .primitives import ABSENT, apply, built_in, class_data, class_of, describe_function, hash_of, identity, is_function
from .primitives import is_instance, is_method, make_method, method_parts, new_instance, same
from .protocols import address_of, class_for, classes_by_kind, type_name
from .routines import text_find_last
from .text_arguments import TEXT_END, text_or_none

# A function has no slots, so the few that are given attributes keep them here. ABSENT is one that Lockstep lacks.
function_attributes: dict[Any, dict[str, Any]] = {}


def is_built_in_function(function: object) -> bool:
    """Whether it is at the top level of the library. Such a function does not become a method."""
    name, _, is_library = describe_function(function)
    return is_library and "." not in name


def is_built_in_callable(value: object) -> bool:
    if not is_method(value):
        return is_function(value) and is_built_in_function(value)
    function, receiver = method_parts(value)
    return is_function(function) and describe_function(function)[2] and not is_instance(receiver)


def plain_name(qualified: str) -> str:
    return qualified[text_find_last(qualified, ".", 0, TEXT_END) + 1 :]


def function_attribute(function: object, name: str) -> Any:
    if function in function_attributes and name in function_attributes[function]:
        if function_attributes[function][name] is ABSENT:
            unsupported(f"Lockstep lacks the `{name}` of the function that this one wraps")
        return function_attributes[function][name]
    qualified, documentation, is_library = describe_function(function)
    if name == "__name__":
        return plain_name(qualified)
    if name == "__qualname__":
        return qualified
    if name == "__doc__" and not is_library:
        return documentation
    if name == "__module__" and not is_library and not has_user_modules():
        return "__main__"
    if name == "__doc__" or name == "__module__":
        unsupported(f"Lockstep lacks the `{name}` of `{qualified}`")
    raise attribute_error(function, name)


def refuse_to_create(cls: Any) -> NoReturn:
    raise TypeError(f"cannot create '{class_data(cls).class_name}' instances")


@built_in
class Function:
    __lacks__ = "__builtins__ __closure__ __code__ __defaults__ __globals__ __kwdefaults__ __type_params__"
    _is_final = True

    @classmethod
    def _new(cls, /, *args: object) -> Any:
        unsupported("Lockstep cannot make a function from a code object")

    def __repr__(self: Any, /) -> str:
        if is_built_in_function(self):
            return f"<built-in function {self.__name__}>"
        return f"<function {self.__qualname__} at {address_of(self)}>"

    def __call__(self: Any, /, *args: Any, **kwargs: Any) -> Any:
        return self(*args, **kwargs)

    def __get__(self, instance: object, owner: object = None, /) -> Any:
        return self if instance is None else make_method(self, instance)

    def __getattr__(self, name: str, /) -> Any:
        return function_attribute(self, name)

    @property
    def __doc__(self, /) -> Any:
        return function_attribute(self, "__doc__")

    def __setattr__(self, name: Any, value: object, /) -> None:
        if is_built_in_function(self):
            raise attribute_error(self, name)
        if (name == "__name__" or name == "__qualname__") and text_or_none(value) is None:
            raise TypeError(f"{name} must be set to a string object")
        if find_cell(Function, attribute_key(name)) is not None and name != "__doc__":
            unsupported(f"Lockstep cannot change the `{name}` of a function")
        if self not in function_attributes:
            function_attributes[self] = {}
        function_attributes[self][name] = value

    def __delattr__(self, name: Any, /) -> None:
        if self not in function_attributes or name not in function_attributes[self]:
            raise attribute_error(self, name)
        del function_attributes[self][name]


class builtin_function_or_method:
    _is_final = True

    @classmethod
    def _new(cls, /, *args: object) -> Any:
        refuse_to_create(cls)


@built_in
class Method:
    _is_final = True

    @classmethod
    def _new(cls, function: object, receiver: object, /) -> Any:
        return make_method(function, receiver)

    def __repr__(self, /) -> str:
        function, receiver = method_parts(self)
        if is_built_in_callable(self):
            return f"<built-in method {function.__name__} of {type_name(receiver)} object at {address_of(receiver)}>"
        return f"<bound method {getattr(function, '__qualname__', '?')} of {receiver!r}>"

    def __eq__(self, other: object, /) -> Any:
        if not is_method(other):
            return NotImplemented
        function, receiver = method_parts(self)
        return function == method_parts(other)[0] and receiver is method_parts(other)[1]

    def __hash__(self, /) -> int:
        function, receiver = method_parts(self)
        return hash_of((function, identity(receiver)))

    def __call__(self: Any, /, *args: Any, **kwargs: Any) -> Any:
        return self(*args, **kwargs)

    def __getattr__(self, name: str, /) -> Any:
        function, receiver = method_parts(self)
        return receiver if name == "__self__" else function if name == "__func__" else getattr(function, name)

    @property
    def __doc__(self, /) -> Any:
        return method_parts(self)[0].__doc__


# A method of a built-in class, such as `str.upper`, taken from the class.
class method_descriptor:
    _is_final = True
    __init__: Any
    _function: Any
    _owner: Any

    @classmethod
    def _new(cls, function: object, owner: object, /) -> Any:
        made = new_instance(cls)
        made._function = function
        made._owner = owner
        return made

    def _checked(self, receiver: object, /) -> object:
        if receiver is ABSENT:
            raise TypeError(f"unbound method {self.__qualname__}() needs an argument")
        if not inherits(class_for(receiver), self._owner):
            name, wanted, given = self.__name__, class_data(self._owner).class_name, type_name(receiver)
            if name[:2] == "__":
                raise TypeError(f"descriptor '{name}' requires a '{wanted}' object but received a '{given}'")
            raise TypeError(f"descriptor '{name}' for '{wanted}' objects doesn't apply to a '{given}' object")
        return receiver

    def _for(self, receiver: object, /) -> Any:
        if is_holder(receiver) and self._owner in classes_by_kind():
            return held_method(receiver, self.__name__)
        return self._function

    def __call__(self, receiver: object = ABSENT, /, *args: Any, **flat: Any) -> Any:
        if receiver is not ABSENT and same(class_of(receiver), self._owner) and not args and not flat:
            return self._function(receiver)
        return apply(self._for(self._checked(receiver)), (receiver,) + args, flat)

    def _apply(self, args: tuple[Any, ...], keywords: tuple[Any, ...], /) -> Any:
        if args and same(class_of(args[0]), self._owner):
            return apply(self._function, args, keywords)
        return apply(self.__call__, args, keywords)

    def __get__(self, instance: object, owner: object = None, /) -> Any:
        return self if instance is None else make_method(self._for(self._checked(instance)), instance)

    def __repr__(self, /) -> str:
        noun = "slot wrapper" if self.__name__[:2] == "__" else "method"
        return f"<{noun} '{self.__name__}' of '{class_data(self._owner).class_name}' objects>"

    def __eq__(self, other: Any, /) -> Any:
        return self._function is other._function if class_of(other) is method_descriptor else NotImplemented

    def __hash__(self, /) -> int:
        return identity(self._function)

    @property
    def __name__(self, /) -> str:
        return cast(str, function_attribute(self._function, "__name__"))

    @property
    def __qualname__(self, /) -> str:
        return f"{class_data(self._owner).class_name}.{self.__name__}"
