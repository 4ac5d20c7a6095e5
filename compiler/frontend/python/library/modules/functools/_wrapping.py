# `update_wrapper` and `wraps`. Lockstep does not know every function's `__doc__` and `__module__`. A wrapper inherits
# that gap, so that only a program that reads one is stopped.
from typing import Any

from ...core.attributes import attribute_error, attribute_key, has_declared_slot
from ...core.descriptors import _MethodWrapper
from ...core.errors import unsupported
from ...core.functions import Function, function_attributes, is_built_in_callable
from ...core.importing import has_user_modules
from ...core.members import CELL_VALUE, find_cell, inherits, is_library_class, own_cells
from ...core.objects import Object
from ...core.primitives import ABSENT, apply, class_of, describe_function, is_class, is_function, is_instance, is_method
from ...core.primitives import method_parts, to_tuple, vector_ref
from ...core.reflection import attribute_or, own_attributes, restore_attributes
from ._partials import partial

WRAPPER_ASSIGNMENTS = ("__module__", "__name__", "__qualname__", "__doc__", "__annotations__")
WRAPPER_UPDATES = ("__dict__",)


def _call_with(function: Any, arguments: tuple[Any, ...], keywords: tuple[Any, ...]) -> Any:
    """As `apply`, which is slower than a plain call."""
    count = len(arguments)
    if count > 3 or count == 0 or len(keywords) > 0:
        return apply(function, arguments, keywords)
    if count == 1:
        return function(arguments[0])
    return function(arguments[0], arguments[1]) if count == 2 else function(arguments[0], arguments[1], arguments[2])


# One of this module's callable objects.
class _Wrapper:
    __init__: Any
    _is_open = True
    # Those of `__doc__` and `__module__` that it lacks.
    _unknown: tuple[str, ...] = ("__doc__", "__module__")
    _documentation: object = None

    def __getattr__(self, name: str, /) -> Any:
        if name in self._unknown:
            unsupported(f"Lockstep lacks the `{name}` of this wrapper")
        raise attribute_error(self, name)

    @property
    def __doc__(self, /) -> Any:
        return self.__getattr__("__doc__") if "__doc__" in self._unknown else self._documentation

    @__doc__.setter
    def __doc__(self, text: object, /) -> None:
        self._unknown = to_tuple([name for name in self._unknown if name != "__doc__"])
        self._documentation = text


def _is_unknown(value: Any, name: str) -> bool:
    if name != "__doc__" and name != "__module__":
        return False
    if is_method(value):
        return _is_unknown(method_parts(value)[0], name)
    if is_function(value):
        if value in function_attributes and name in function_attributes[value]:
            return function_attributes[value][name] is ABSENT
        return describe_function(value)[2] or (name == "__module__" and has_user_modules())
    if is_class(value):
        return is_library_class(value) and name == "__doc__"
    if inherits(class_of(value), _Wrapper):
        return name in value._unknown and name not in _dict_of(value)
    if inherits(class_of(value), _MethodWrapper):
        return name == "__doc__" or _is_unknown(value._function, name)
    return is_library_class(class_of(value))


def _leave_unknown(wrapper: Any, name: str) -> None:
    if is_function(wrapper):
        setattr(wrapper, name, None)
        function_attributes[wrapper][name] = ABSENT
    elif inherits(class_of(wrapper), _Wrapper):
        wrapper._unknown += (name,)
    elif name == "__doc__":
        unsupported("Lockstep lacks the `__doc__` of a built-in, which `update_wrapper` would copy")


def _dict_of(value: Any) -> dict[str, Any]:
    """What CPython has in its `__dict__`."""
    if is_method(value):
        return _dict_of(method_parts(value)[0])
    if is_function(value):
        given = function_attributes[value] if value in function_attributes else {}
        return {name: given[name] for name in given if name not in WRAPPER_ASSIGNMENTS}
    if is_class(value):
        cells = {} if is_library_class(value) else own_cells(value)
        return {name: vector_ref(cells[name], CELL_VALUE) for name in cells if name[:1] != "$"}
    found = own_attributes(value) if is_instance(value) else {}
    return {name: found[name] for name in found if not has_declared_slot(class_of(value), name)}


def _copy_dict(wrapper: Any, wrapped: object) -> None:
    if is_class(wrapper):
        raise AttributeError("'mappingproxy' object has no attribute 'update'")
    if is_built_in_callable(wrapper) or not (is_function(wrapper) or find_cell(class_of(wrapper), "$is_open")):
        raise attribute_error(wrapper, "__dict__")
    found = _dict_of(wrapped)
    if not is_function(wrapper):
        return restore_attributes(wrapper, found)
    for name in found:
        if name not in WRAPPER_ASSIGNMENTS and name not in own_cells(Function) and name not in own_cells(Object):
            setattr(wrapper, name, found[name])


def update_wrapper(
    wrapper: Any, wrapped: Any, assigned: Any = WRAPPER_ASSIGNMENTS, updated: Any = WRAPPER_UPDATES
) -> Any:
    for name in assigned:
        if _is_unknown(wrapped, name):
            _leave_unknown(wrapper, name)
        elif name != "__annotations__" and (value := attribute_or(wrapped, attribute_key(name), ABSENT)) is not ABSENT:
            setattr(wrapper, name, value)
    for name in updated:
        if name == "__dict__":
            _copy_dict(wrapper, wrapped)
        else:
            getattr(wrapper, name).update(getattr(wrapped, name, {}))
    wrapper.__wrapped__ = wrapped
    return wrapper


def wraps(wrapped: object, assigned: object = WRAPPER_ASSIGNMENTS, updated: object = WRAPPER_UPDATES) -> Any:
    return partial(update_wrapper, wrapped=wrapped, assigned=assigned, updated=updated)
