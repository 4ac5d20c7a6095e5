# `collections.ChainMap` and `collections.UserDict`: mappings that keep their items in other mappings.
from typing import Any

from . import _is_mapping
from ...core.holders import plain
from ...core.lists import listed
from ...core.primitives import ABSENT, class_of, is_dict, new_instance
from ...core.protocols import special, type_name
from ...core.reflection import own_attributes, restore_attributes
from ...core.sequences import shown_container, shown_items
from ..collections.abc import MutableMapping as _MutableMapping


class ChainMap(_MutableMapping):
    _is_open = True

    def __init__(self, *maps: Any) -> None:
        self.maps = listed(maps) or [{}]

    @classmethod
    def fromkeys(cls, iterable: Any, *args: Any) -> Any:
        return cls(dict.fromkeys(iterable, *args))

    def __missing__(self, key: object) -> Any:
        raise KeyError(key)

    def __getitem__(self, key: object) -> Any:
        for mapping in self.maps:
            try:
                return mapping[key]
            except KeyError:
                pass
        return self.__missing__(key)

    def get(self, key: object, default: object = None) -> Any:
        return self[key] if key in self else default

    def _keys(self, /) -> dict[Any, None]:
        return {key: None for mapping in self.maps[::-1] for key in mapping}

    def __len__(self) -> int:
        return len(self._keys())

    def __iter__(self) -> Any:
        return iter(self._keys())

    def __contains__(self, key: object) -> bool:
        return any(key in mapping for mapping in self.maps)

    def __bool__(self) -> bool:
        return any(self.maps)

    def __repr__(self) -> str:
        return shown_container(self, lambda chain: f"{type_name(chain)}({shown_items(chain.maps)})", "...")

    def copy(self) -> Any:
        return class_of(self)(self.maps[0].copy(), *self.maps[1:])

    def __copy__(self) -> Any:
        return ChainMap.copy(self)

    def new_child(self, m: Any = None, **kwargs: Any) -> Any:
        if m is not None and kwargs:
            m.update(kwargs)
        return class_of(self)(kwargs if m is None else m, *self.maps)

    @property
    def parents(self) -> Any:
        return class_of(self)(*self.maps[1:])

    def __setitem__(self, key: object, value: object) -> None:
        self.maps[0][key] = value

    def __delitem__(self, key: object) -> None:
        try:
            del self.maps[0][key]
        except KeyError:
            raise KeyError(f"Key not found in the first mapping: {key!r}")

    def pop(self, key: object, *args: object) -> Any:
        try:
            return self.maps[0].pop(key, *args)
        except KeyError:
            raise KeyError(f"Key not found in the first mapping: {key!r}")

    def popitem(self) -> Any:
        try:
            return self.maps[0].popitem()
        except KeyError:
            raise KeyError("No keys found in the first mapping.")

    def clear(self) -> None:
        self.maps[0].clear()

    def __ior__(self, other: object) -> Any:
        self.maps[0].update(other)
        return self

    def __or__(self, other: object) -> Any:
        return ChainMap.__ior__(self.copy(), other) if _is_mapping(other) else NotImplemented

    def __ror__(self, other: Any) -> Any:
        return class_of(self)({**other, **self}) if _is_mapping(other) else NotImplemented


class UserDict(_MutableMapping):
    _is_open = True

    def __init__(self, dict: object = None, /, **kwargs: Any) -> None:
        self.data: Any = {}
        if dict is not None:
            self.update(dict)
        if kwargs:
            self.update(kwargs)

    @classmethod
    def fromkeys(cls, iterable: Any, value: object = None) -> Any:
        made = cls()
        for key in iterable:
            made[key] = value
        return made

    def __len__(self) -> int:
        return len(self.data)

    def __getitem__(self, key: object) -> Any:
        if key in self.data:
            return self.data[key]
        missing = special(self, "__missing__")
        if missing is ABSENT:
            raise KeyError(key)
        return missing(key)

    def __setitem__(self, key: object, item: object) -> None:
        self.data[key] = item

    def __delitem__(self, key: object) -> None:
        del self.data[key]

    def __iter__(self) -> Any:
        return iter(self.data)

    def __contains__(self, key: object) -> bool:
        return key in self.data

    def __repr__(self) -> str:
        return repr(self.data)

    def __or__(self, other: Any) -> Any:
        items = other.data if isinstance(other, UserDict) else other
        return class_of(self)(self.data | items) if is_dict(plain(items)) else NotImplemented

    def __ror__(self, other: Any) -> Any:
        items = other.data if isinstance(other, UserDict) else other
        return class_of(self)(items | self.data) if is_dict(plain(items)) else NotImplemented

    def __ior__(self, other: Any) -> Any:
        self.data |= other.data if isinstance(other, UserDict) else other
        return self

    def _with_data(self, data: object, /) -> Any:
        made = new_instance(class_of(self))
        restore_attributes(made, own_attributes(self) | {"data": data})
        return made

    def __copy__(self) -> Any:
        return self._with_data(self.data.copy())

    def copy(self) -> Any:
        made = self._with_data({})
        made.update(self)
        return made
