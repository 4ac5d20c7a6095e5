# The module `abc`.
from typing import Any

from ..core.calling import flat_keywords
from ..core.classes import call_class
from ..core.descriptors import is_abstract
from ..core.members import CELL_OWNER, CELL_VALUE, find_cell, find_member, inherits, is_library_class, own_cells
from ..core.members import own_member, store_member
from ..core.primitives import ABSENT, class_data, is_class, vector_ref
from ..core.reflection import is_subclass

__lacks__ = "abstractclassmethod abstractstaticmethod get_cache_token update_abstractmethods"


def abstractmethod(function: Any) -> Any:
    function.__isabstractmethod__ = True
    return function


def abstractproperty(fget: Any, fset: Any = None) -> Any:
    return property(abstractmethod(fget), fset)


def _is_still_abstract(cls: Any, name: str) -> bool:
    cell = find_cell(cls, name)
    if cell is None:
        return False
    owner = vector_ref(cell, CELL_OWNER)
    if is_library_class(owner):
        return name in own_member(owner, "$abstract", ())
    return is_abstract(vector_ref(cell, CELL_VALUE))


def _has_methods(cls: Any, names: tuple[str, ...]) -> bool:
    for name in names:
        member = find_member(cls, name)
        if member is ABSENT or member is None:
            return False
    return len(names) > 0


# A class of the library's may list its `_abstract` methods, the `_methods` that make any class a subclass of it, and
# the built-in classes that are `_registered` as subclasses. A class in another module names its
# `_virtual_base` instead.
class ABCMeta(type):
    def _finish(self, /) -> None:
        names: set[str] = set()
        for each in class_data(self).linearisation:
            names.update(own_member(each, "$abstract", ()) if is_library_class(each) else own_cells(each))
        abstract = frozenset([name for name in names if name[:1] != "$" and _is_still_abstract(self, name)])
        store_member(self, "__abstractmethods__", abstract)

    def _admits(self: Any, cls: Any, /) -> bool:
        verdict = self.__subclasshook__(cls)
        if verdict is not NotImplemented:
            return bool(verdict)
        for each in own_member(self, "$registered", ()):
            if is_subclass(cls, each):
                return True
        virtual = find_member(cls, "$virtual_base")
        if virtual is not ABSENT and inherits(virtual, self):
            return True
        return _has_methods(cls, own_member(self, "$methods", ()))

    def __call__(self, /, *args: Any, **kwargs: Any) -> Any:
        if "__abstractmethods__" not in own_cells(self):
            self._finish()
        return call_class(self, args, flat_keywords(kwargs))

    def register(self, subclass: Any) -> Any:
        if not is_class(subclass):
            raise TypeError("Can only register classes")
        if is_subclass(subclass, self):
            return subclass
        if is_subclass(self, subclass):
            raise RuntimeError("Refusing to create an inheritance cycle")
        for each in class_data(self).linearisation:
            if class_data(each).metaclass_of is not None:
                store_member(each, "$registered", own_member(each, "$registered", ()) + (subclass,))
        for mark in "$is_sequence", "$is_mapping":
            if find_cell(self, mark) is not None and not is_library_class(subclass):
                store_member(subclass, mark, True)
        return subclass


class ABC(metaclass=ABCMeta):
    pass
