# `partial` and `partialmethod`.
from typing import Any, cast

from ...core.calling import flat_keywords
from ...core.functions import is_built_in_callable
from ...core.generics import GenericAlias
from ...core.members import inherits, owner_of
from ...core.objects import NoneType, full_class_name
from ...core.primitives import ABSENT, apply, class_of, is_dict, is_method, is_tuple, join_texts, make_method
from ...core.primitives import method_parts, new_instance
from ...core.protocols import special, type_name
from ...core.reflection import restore_attributes
from ...core.sequences import shown_container, shown_items
from ._wrapping import _Wrapper, _call_with, _dict_of


def _shown_keywords(keywords: dict[str, Any]) -> list[str]:
    return [f"{name}={keywords[name]!r}" for name in keywords]


def _shown_partial(made: Any) -> str:
    parts = [repr(each) for each in (made._function,) + made._arguments] + _shown_keywords(made._keywords)
    return f"{'functools.partial' if class_of(made) is partial else type_name(made)}({join_texts(', ', parts)})"


def _is_plain_partial(value: object) -> bool:
    """Whether another can take its function and arguments, and do without it."""
    cls = class_of(value)
    return inherits(cls, partial) and owner_of(cls, "__call__") is partial and not _dict_of(value)


class partial(_Wrapper):
    __lacks__ = "__vectorcalloffset__"
    _full_name = True
    _function: Any
    _arguments: tuple[Any, ...]
    _keywords: dict[str, Any]

    @classmethod
    def _new(cls, func: Any = ABSENT, /, *args: object, **keywords: object) -> Any:
        if func is ABSENT:
            raise TypeError("type 'partial' takes at least one argument")
        if not callable(func):
            raise TypeError("the first argument must be callable")
        if _is_plain_partial(func):
            func, args, keywords = func._function, func._arguments + args, func._keywords | keywords
        made = new_instance(cls)
        made._function = func
        made._arguments = args
        made._keywords = keywords
        return made

    @classmethod
    def __class_getitem__(cls, arguments: object, /) -> Any:
        return GenericAlias(cls, arguments)

    def __call__(self, /, *args: object, **keywords: object) -> Any:
        named = flat_keywords(self._keywords | keywords if keywords else self._keywords)
        return apply(self._function, self._arguments + args, named)

    def _apply(self, args: tuple[Any, ...], keywords: tuple[Any, ...], /) -> Any:
        if keywords or class_of(self) is not partial:
            return apply(special(self, "__call__"), args, keywords)
        named = flat_keywords(self._keywords) if self._keywords else ()
        return _call_with(self._function, self._arguments + args, named)

    def __reduce__(self, /) -> tuple[Any, ...]:
        state = self._function, self._arguments, self._keywords, _dict_of(self) or None
        return class_of(self), (self._function,), state

    def __setstate__(self, state: Any, /) -> None:
        if not is_tuple(state) or len(state) != 4:
            raise TypeError("invalid partial state")
        function, arguments, keywords, attributes = state
        if not callable(function) or not isinstance(arguments, tuple) or not isinstance(keywords, (dict, NoneType)):
            raise TypeError("invalid partial state")
        self._function = function
        self._arguments = tuple(arguments)
        self._keywords = keywords if is_dict(keywords) else {} if keywords is None else dict(cast(Any, keywords))
        restore_attributes(self, attributes or {})

    def __repr__(self, /) -> str:
        return shown_container(self, _shown_partial, "...")

    @property
    def func(self, /) -> Any:
        return self._function

    @property
    def args(self, /) -> tuple[Any, ...]:
        return self._arguments

    @property
    def keywords(self, /) -> dict[str, Any]:
        return self._keywords


def _binding_method(value: object) -> Any:
    """Its `__get__`, or ABSENT."""
    return ABSENT if is_built_in_callable(value) else special(value, "__get__")


class partialmethod:
    _is_open = True
    func: Any
    args: tuple[Any, ...]
    keywords: dict[str, Any]

    def __init__(self, func: Any, /, *args: object, **keywords: object) -> None:
        if not callable(func) and _binding_method(func) is ABSENT:
            raise TypeError(f"{func!r} is not callable or a descriptor")
        if isinstance(func, partialmethod):
            func, args, keywords = func.func, func.args + args, func.keywords | keywords
        self.func = func
        self.args = args
        self.keywords = keywords

    @classmethod
    def __class_getitem__(cls, arguments: object, /) -> Any:
        return GenericAlias(cls, arguments)

    def __repr__(self, /) -> str:
        named = join_texts(", ", _shown_keywords(self.keywords))
        return f"{full_class_name(class_of(self))}({self.func!r}, {shown_items(self.args)}, {named})"

    def __get__(self, obj: object, cls: object = None) -> Any:
        bind = _binding_method(self.func)
        bound = self.func if bind is ABSENT else bind(obj, cls)
        if bound is not self.func:
            made: Any = partial(bound, *self.args, **self.keywords)
            if is_method(bound):
                made.__self__ = method_parts(bound)[1]
            return made

        def _method(cls_or_self: object, /, *args: object, **keywords: object) -> Any:
            return self.func(cls_or_self, *self.args, *args, **(self.keywords | keywords))

        # A function that has been given an attribute is never collected.
        if obj is None:
            setattr(_method, "__isabstractmethod__", self.__isabstractmethod__)
        return _method if obj is None else make_method(_method, obj)

    @property
    def __isabstractmethod__(self, /) -> Any:
        return getattr(self.func, "__isabstractmethod__", False)
