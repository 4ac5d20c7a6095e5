# `singledispatch` and `singledispatchmethod`.
from typing import Any, NoReturn

from ...core.dict_views import mappingproxy
from ...core.errors import unsupported
from ...core.functions import function_attributes
from ...core.generics import UnionType, _TypeForm
from ...core.members import inherits
from ...core.objects import Object, Type, shown_bases, shown_order
from ...core.primitives import ABSENT, class_data, class_of, is_class, make_method, table_clear
from ...core.protocols import class_for, type_name
from ._partials import _binding_method
from ._wrapping import update_wrapper


def _dispatched_classes(kind: Any) -> tuple[Any, ...]:
    """Empty if it is neither a class nor a union of them."""
    members: tuple[Any, ...] = kind._members if class_of(kind) is UnionType else (kind,)
    return members if all([is_class(each) for each in members]) else ()


def _has_plain_ancestry(cls: Any) -> bool:
    return all([len(shown_bases(each)) <= 1 and class_for(each) is Type for each in shown_order(cls)])


def _nearest_registered(cls: Any, registry: dict[Any, Any]) -> Any:
    """An abstract class that `cls` does not inherit from counts as a base of the last ancestor that it admits."""
    inherited = [each for each in shown_order(cls) if each in registry]
    nearest = inherited[0]
    rivals = [each for each in registry if each not in inherited and issubclass(cls, each)]
    rivals = [each for each in rivals if nearest is Object or not issubclass(nearest, each)]
    rivals = [each for each in rivals if not [other for other in rivals if other is not each and inherits(other, each)]]
    if not rivals:
        return nearest
    if len(rivals) > 1 or not (inherits(rivals[0], nearest) or _has_plain_ancestry(cls)):
        unsupported(f"Lockstep cannot choose among the abstract classes registered for `{class_data(cls).class_name}`")
    return rivals[0]


def _refuse_registration(kind: object, function: object) -> NoReturn:
    if function is not None:
        raise TypeError(f"Invalid first argument to `register()`. {kind!r} is not a class or union type.")
    if callable(kind) and not inherits(class_of(kind), _TypeForm):
        unsupported("Lockstep never evaluates annotations, so give `register` the class, as in `@f.register(int)`")
    advice = "Use either `@register(some_class)` or plain `@register` on an annotated function."
    raise TypeError(f"Invalid first argument to `register()`: {kind!r}. {advice}")


def singledispatch(func: Any) -> Any:
    registry = {Object: func}
    # It is used only while no abstract class is registered, as one of those may gain subclasses.
    chosen: dict[Any, Any] = {}
    can_remember = True
    title = getattr(func, "__name__", "singledispatch function")

    def dispatch(cls: Any) -> Any:
        if not is_class(cls):
            unsupported(f"`dispatch` needs a class, not '{type_name(cls)}'")
        if cls in chosen:
            return chosen[cls]
        function = registry[cls if cls in registry else _nearest_registered(cls, registry)]
        if can_remember:
            chosen[cls] = function
        return function

    def register(cls: Any, func: Any = None) -> Any:
        nonlocal can_remember
        classes = _dispatched_classes(cls)
        if not classes:
            _refuse_registration(cls, func)
        if func is None:
            return lambda f: register(cls, f)
        for each in classes:
            registry[each] = func
            can_remember = can_remember and class_for(each) is Type
        table_clear(chosen)
        return func

    def wrapper(*args: Any, **kw: Any) -> Any:
        if not args:
            raise TypeError(f"{title} requires at least 1 positional argument")
        return dispatch(args[0].__class__)(*args, **kw)

    function_attributes[wrapper] = {"register": register, "dispatch": dispatch, "registry": mappingproxy(registry)}
    return update_wrapper(wrapper, func)


class singledispatchmethod:
    _is_open = True

    def __init__(self, func: Any) -> None:
        if not callable(func) and _binding_method(func) is ABSENT:
            raise TypeError(f"{func!r} is not callable or a descriptor")
        self.dispatcher = singledispatch(func)
        self.func = func
        self._functions: dict[object, tuple[Any, Any]] = {}

    def register(self, cls: object, method: object = None) -> Any:
        return self.dispatcher.register(cls, method)

    def _call(self, obj: object, cls: object, args: tuple[Any, ...], kwargs: dict[str, Any], /) -> Any:
        return self.dispatcher.dispatch(args[0].__class__).__get__(obj, cls)(*args, **kwargs)

    def _dressed(self, function: object, /) -> Any:
        function_attributes[function] = {"__isabstractmethod__": self.__isabstractmethod__, "register": self.register}
        return update_wrapper(function, self.func)

    # A function that has attributes is never collected, so each class gets just two.
    def __get__(self, obj: object, cls: object = None) -> Any:
        if cls not in self._functions:
            of_class = self._dressed(lambda *args, **kwargs: self._call(None, cls, args, kwargs))
            of_instance = self._dressed(lambda owner, /, *args, **kwargs: self._call(owner, cls, args, kwargs))
            self._functions[cls] = of_class, of_instance
        return self._functions[cls][0] if obj is None else make_method(self._functions[cls][1], obj)

    @property
    def __isabstractmethod__(self, /) -> Any:
        return getattr(self.func, "__isabstractmethod__", False)
