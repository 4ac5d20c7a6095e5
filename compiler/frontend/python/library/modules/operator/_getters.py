# The callable objects of `operator`.
from typing import Any

from ...core.attributes import attribute_key, get_attribute_fallback
from ...core.calling import flat_keywords
from ...core.errors import unsupported
from ...core.holders import plain
from ...core.objects import full_class_name
from ...core.primitives import ABSENT, apply, class_data, class_of, join_texts, new_instance, to_tuple
from ...core.reflection import familiar_attribute
from ...core.sequences import shown_container


class _Getter:
    _arguments: tuple[Any, ...]
    _keywords: tuple[Any, ...] = ()

    def _apply(self: Any, args: tuple[Any, ...], keywords: tuple[Any, ...], /) -> Any:
        return self.__call__(args[0]) if len(args) == 1 and not keywords else apply(self.__call__, args, keywords)

    def __reduce__(self, /) -> tuple[Any, ...]:
        if self._keywords:
            unsupported("Lockstep cannot copy a `methodcaller` that has keywords")
        return class_of(self), self._arguments

    def _shown(self, /) -> str:
        named = self._keywords
        parts = [repr(each) for each in self._arguments]
        parts += [f"{named[at]}={named[at + 1]!r}" for at in range(0, len(named), 2)]
        return f"{full_class_name(class_of(self))}({join_texts(', ', parts)})"

    def __repr__(self, /) -> str:
        return shown_container(self, _Getter._shown, f"{full_class_name(class_of(self))}(...)")


def _new_getter(cls: Any, arguments: tuple[Any, ...]) -> Any:
    if not arguments:
        raise TypeError(f"{class_data(cls).class_name} expected 1 argument, got 0")
    made = new_instance(cls)
    made._arguments = arguments
    return made


class itemgetter(_Getter):
    _full_name = True
    _is_final = True

    @classmethod
    def _new(cls, /, *items: object) -> Any:
        return _new_getter(cls, items)

    def __call__(self, obj: Any, /) -> Any:
        items = self._arguments
        return obj[items[0]] if len(items) == 1 else to_tuple([obj[item] for item in items])


def _attribute_path(name: object) -> list[str]:
    if not isinstance(name, str):
        raise TypeError("attribute name must be a string")
    return [attribute_key(part) for part in plain(name).split(".")]


def _follow(value: object, path: list[str]) -> Any:
    for key in path:
        found = familiar_attribute(value, key)
        value = get_attribute_fallback(value, key) if found is ABSENT else found
    return value


class attrgetter(_Getter):
    _full_name = True
    _is_final = True
    _paths: list[list[str]]

    @classmethod
    def _new(cls, /, *names: object) -> Any:
        made = _new_getter(cls, names)
        made._paths = [_attribute_path(name) for name in names]
        return made

    def __call__(self, obj: object, /) -> Any:
        paths = self._paths
        return _follow(obj, paths[0]) if len(paths) == 1 else to_tuple([_follow(obj, path) for path in paths])


class methodcaller(_Getter):
    _full_name = True
    _is_final = True

    @classmethod
    def _new(cls, /, *args: object, **kwargs: object) -> Any:
        if not args:
            raise TypeError("methodcaller needs at least one argument, the method name")
        if not isinstance(args[0], str):
            raise TypeError("method name must be a string")
        made = _new_getter(cls, args)
        made._keywords = flat_keywords(kwargs)
        return made

    def __call__(self, obj: object, /) -> Any:
        return apply(getattr(obj, self._arguments[0]), self._arguments[1:], self._keywords)
