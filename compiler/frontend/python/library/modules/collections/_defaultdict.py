# `collections.defaultdict`.
from typing import Any

from ...core.dicts import update_dict
from ...core.holders import _DictHolder, plain
from ...core.primitives import class_of, is_dict, table_find, table_value
from ...core.protocols import bare_type_name
from ...core.sequences import shown_container
from ...core.tables import add_entries


class defaultdict(_DictHolder):
    _extends_layout = True
    _full_name = True
    _factory: Any = None

    def __init__(self, default_factory: Any = None, source: object = (), /, **kwargs: Any) -> None:
        if default_factory is not None and not callable(default_factory):
            raise TypeError("first argument must be callable or None")
        self._factory = default_factory
        update_dict(self._held, source)
        add_entries(self._held, kwargs)

    @property
    def default_factory(self, /) -> Any:
        return self._factory

    @default_factory.setter
    def default_factory(self, factory: object, /) -> None:
        self._factory = factory

    def __missing__(self, key: object, /) -> Any:
        if self._factory is None:
            raise KeyError(key)
        value = self._factory()
        if class_of(self) is defaultdict:
            self._held[key] = value
        else:
            self[key] = value
        return value

    def __getitem__(self, key: object, /) -> Any:
        entry = table_find(self._held, key)
        return self.__missing__(key) if entry < 0 else table_value(self._held, entry)

    def __repr__(self, /) -> str:
        factory = shown_container(self, lambda each: repr(each._factory), "...")
        return f"{bare_type_name(self)}({factory}, {self._held!r})"

    def __or__(self, other: object, /) -> Any:
        return self._joining(self, other) if is_dict(plain(other)) else NotImplemented

    def __ror__(self, other: object, /) -> Any:
        return self._joining(other, self) if is_dict(plain(other)) else NotImplemented

    def _joining(self, first: object, second: object, /) -> Any:
        made = class_of(self)(self._factory, first)
        update_dict(made._held, second)
        return made

    def copy(self, /) -> Any:
        return class_of(self)(self._factory, self)

    def __copy__(self, /) -> Any:
        return class_of(self)(self._factory, self)

    def __reduce__(self, /) -> tuple[Any, ...]:
        return class_of(self), () if self._factory is None else (self._factory,), None, None, iter(self.items())
