# The module `typing`. Annotations are never evaluated, so this is only for types that a program uses as values.
from typing import Any as _Any

from ..core.calling import flat_keywords
from ..core.classes import call_class, finish_class, new_class
from ..core.errors import unsupported
from ..core.generics import GenericAlias, _TypeForm, make_union
from ..core.lists import listed
from ..core.members import MOST_QUICK_ARGUMENTS, is_library_class, own_cells, own_member, set_constructors, store_member
from ..core.named_tuples import _NamedTuple, default_documentation, define_fields
from ..core.objects import NoneType
from ..core.primitives import class_data, is_class, is_tuple, to_tuple
from ..core.reflection import attribute_or
from ..core.generics import Generic as Generic
from ..core.generics import TypeVar as TypeVar
from .abc import ABCMeta as _ABCMeta
from .collections._counter import Counter as _Counter
from .collections._defaultdict import defaultdict as _defaultdict
from .collections._deque import deque as _deque
from .collections._ordered_dict import OrderedDict as _OrderedDict
from .collections._wrappers import ChainMap as _ChainMap
from .collections.abc import Callable as _Callable
from .collections.abc import Collection as _Collection
from .collections.abc import Container as _Container
from .collections.abc import Generator as _Generator
from .collections.abc import Hashable as _Hashable
from .collections.abc import ItemsView as _ItemsView
from .collections.abc import Iterable as _Iterable
from .collections.abc import Iterator as _Iterator
from .collections.abc import KeysView as _KeysView
from .collections.abc import Mapping as _Mapping
from .collections.abc import MappingView as _MappingView
from .collections.abc import MutableMapping as _MutableMapping
from .collections.abc import MutableSequence as _MutableSequence
from .collections.abc import MutableSet as _MutableSet
from .collections.abc import Reversible as _Reversible
from .collections.abc import Sequence as _Sequence
from .collections.abc import Set as _Set
from .collections.abc import Sized as _Sized
from .collections.abc import ValuesView as _ValuesView
from .re._match import Match as _Match
from .re._pattern import Pattern as _Pattern

__lacks__ = (
    "AsyncContextManager ByteString ForwardRef ParamSpecArgs ParamSpecKwargs SupportsBytes SupportsComplex "
    "TypeVarTuple clear_overloads dataclass_transform get_args get_origin get_overloads get_type_hints is_typeddict "
    "no_type_check_decorator reveal_type"
)

TYPE_CHECKING = False


# A name that may be followed by brackets. Its origin is the class that it stands for, if there is one.
class _SpecialForm(_TypeForm):
    __lacks__ = "__args__ __name__ __origin__ __qualname__"

    def __init__(self, name: str, origin: _Any = None) -> None:
        self._name = name
        self._origin = origin

    def _as_base(self, /) -> _Any:
        if self._origin is None:
            raise TypeError(f"Cannot subclass {self!r}")
        if self._origin is NotImplemented:
            unsupported(f"Lockstep lacks the class that `{self!r}` stands for")
        return self._origin

    def _as_classes(self, caller: str, /) -> tuple[_Any, ...]:
        if self._origin is None:
            raise TypeError(f"{self!r} cannot be used with {caller}()")
        return (self._as_base(),)

    def __repr__(self, /) -> str:
        return "typing." + self._name

    def __call__(self, /, *args: object, **kwargs: object) -> _Any:
        if self._origin is None:
            raise TypeError(f"Cannot instantiate {self!r}")
        origin = self._as_base()
        if origin in (dict, frozenset, list, set, tuple, type):
            raise TypeError(f"Type {self._name} cannot be instantiated; use {origin.__name__}() instead")
        return origin(*args, **kwargs)

    def __getitem__(self, arguments: _Any, /) -> _Any:
        given = arguments if is_tuple(arguments) else (arguments,)
        if self._name == "Union" or self._name == "Optional":
            return make_union(given + (None,) if self._name == "Optional" else given, True)
        if self._name != "Literal":
            given = to_tuple([NoneType if each is None else each for each in given])
        made: _Any = GenericAlias(self._origin if is_class(self._origin) else self, given)
        made._title = repr(self)
        return made


Annotated = _SpecialForm("Annotated")
Any = _SpecialForm("Any")
AnyStr = _SpecialForm("AnyStr")
BinaryIO = _SpecialForm("BinaryIO")
ClassVar = _SpecialForm("ClassVar")
Concatenate = _SpecialForm("Concatenate")
Final = _SpecialForm("Final")
IO = _SpecialForm("IO")
Literal = _SpecialForm("Literal")
LiteralString = _SpecialForm("LiteralString")
Never = _SpecialForm("Never")
NoReturn = _SpecialForm("NoReturn")
NotRequired = _SpecialForm("NotRequired")
Optional = _SpecialForm("Optional")
Required = _SpecialForm("Required")
Self = _SpecialForm("Self")
TextIO = _SpecialForm("TextIO")
TypeAlias = _SpecialForm("TypeAlias")
TypeGuard = _SpecialForm("TypeGuard")
Union = _SpecialForm("Union")
Unpack = _SpecialForm("Unpack")

# These stand for classes that Lockstep lacks.
AsyncGenerator = _SpecialForm("AsyncGenerator", NotImplemented)
AsyncIterable = _SpecialForm("AsyncIterable", NotImplemented)
AsyncIterator = _SpecialForm("AsyncIterator", NotImplemented)
Awaitable = _SpecialForm("Awaitable", NotImplemented)
ContextManager = _SpecialForm("ContextManager", NotImplemented)
Coroutine = _SpecialForm("Coroutine", NotImplemented)
SupportsAbs = _SpecialForm("SupportsAbs", NotImplemented)
SupportsFloat = _SpecialForm("SupportsFloat", NotImplemented)
SupportsIndex = _SpecialForm("SupportsIndex", NotImplemented)
SupportsInt = _SpecialForm("SupportsInt", NotImplemented)
SupportsRound = _SpecialForm("SupportsRound", NotImplemented)

Dict = _SpecialForm("Dict", dict)
FrozenSet = _SpecialForm("FrozenSet", frozenset)
List = _SpecialForm("List", list)
Set = _SpecialForm("Set", set)
Tuple = _SpecialForm("Tuple", tuple)
Type = _SpecialForm("Type", type)
Callable = _SpecialForm("Callable", _Callable)
Collection = _SpecialForm("Collection", _Collection)
Container = _SpecialForm("Container", _Container)
Generator = _SpecialForm("Generator", _Generator)
Hashable = _SpecialForm("Hashable", _Hashable)
ItemsView = _SpecialForm("ItemsView", _ItemsView)
Iterable = _SpecialForm("Iterable", _Iterable)
Iterator = _SpecialForm("Iterator", _Iterator)
KeysView = _SpecialForm("KeysView", _KeysView)
Mapping = _SpecialForm("Mapping", _Mapping)
MappingView = _SpecialForm("MappingView", _MappingView)
MutableMapping = _SpecialForm("MutableMapping", _MutableMapping)
MutableSequence = _SpecialForm("MutableSequence", _MutableSequence)
MutableSet = _SpecialForm("MutableSet", _MutableSet)
Reversible = _SpecialForm("Reversible", _Reversible)
Sequence = _SpecialForm("Sequence", _Sequence)
AbstractSet = _SpecialForm("AbstractSet", _Set)
Sized = _SpecialForm("Sized", _Sized)
ValuesView = _SpecialForm("ValuesView", _ValuesView)
Counter = _SpecialForm("Counter", _Counter)
DefaultDict = _SpecialForm("DefaultDict", _defaultdict)
Deque = _SpecialForm("Deque", _deque)
OrderedDict = _SpecialForm("OrderedDict", _OrderedDict)
ChainMap = _SpecialForm("ChainMap", _ChainMap)
Match = _SpecialForm("Match", _Match)
Pattern = _SpecialForm("Pattern", _Pattern)
Text = str


def cast(typ: object, val: _Any) -> _Any:
    return val


def assert_type(val: _Any, typ: object, /) -> _Any:
    return val


def assert_never(arg: object, /) -> None:
    raise AssertionError(f"Expected code to be unreachable, but got: {arg!r}")


def final(f: _Any) -> _Any:
    return f


def override(method: _Any, /) -> _Any:
    return method


def no_type_check(arg: _Any) -> _Any:
    return arg


def overload(func: object) -> _Any:
    def refuse(*args: object, **kwargs: object) -> None:
        raise NotImplementedError("You should not call an overloaded function.")

    return refuse


class ParamSpec(TypeVar):
    pass


class NewType(_TypeForm):
    __lacks__ = "__repr__"
    _is_open = True

    def __init__(self, name: str, tp: object) -> None:
        self.__name__ = name
        self.__supertype__ = tp

    def __call__(self, value: _Any, /) -> _Any:
        return value


class _ProtocolMeta(_ABCMeta):
    def _members(self, /) -> list[str]:
        names: list[str] = []
        for each in class_data(self).linearisation:
            if not is_library_class(each):
                names += listed(own_cells(each)) + listed(own_member(each, "$annotated", ()))
        ignored = "__doc__", "__module__", "__slots__", "__abstractmethods__", "__init__"
        return [name for name in names if name[0] != "$" and name not in ignored]

    def _is_protocol(self, /) -> bool:
        if Protocol not in class_data(self).base_classes:
            return False
        if not own_member(self, "$is_checkable", False):
            raise TypeError("Instance and class checks can only be used with @runtime_checkable protocols")
        return True

    def _admits(self, cls: _Any, /) -> bool:
        if self._is_protocol() and all(attribute_or(cls, name, None) is not None for name in self._members()):
            return True
        return super()._admits(cls)

    def _admits_instance(self, value: object, /) -> bool:
        return self._is_protocol() and all(hasattr(value, name) for name in self._members())

    def __call__(self, /, *args: _Any, **kwargs: _Any) -> _Any:
        if Protocol in class_data(self).base_classes and "__init__" not in own_cells(self):
            raise TypeError("Protocols cannot be instantiated")
        return super().__call__(*args, **kwargs)


class Protocol(Generic, metaclass=_ProtocolMeta):
    pass


def runtime_checkable(cls: _Any) -> _Any:
    if not is_class(cls) or Protocol not in class_data(cls).base_classes:
        raise TypeError(f"@runtime_checkable can be only applied to protocol classes, got {cls!r}")
    store_member(cls, "$is_checkable", True)
    return cls


class _TypedDictMeta(type):
    def _admits(self, cls: object, /) -> bool:
        raise TypeError("TypedDict does not support instance and class checks")

    def __call__(self, /, *args: _Any, **kwargs: _Any) -> _Any:
        if self is TypedDict:
            return _TypedDictMeta(args[0], (TypedDict,), {})
        return dict(*args, **kwargs)


class TypedDict(metaclass=_TypedDictMeta):
    __lacks__ = "__optional_keys__ __required_keys__ __total__"

    @classmethod
    def __init_subclass__(cls, /, total: object = True) -> None:
        pass


class _NamedTupleMeta(type):
    def _finish(self, /) -> None:
        if NamedTuple not in class_data(self).base_classes:
            return
        fields = own_member(self, "$annotated", ())
        defaults = {name: own_member(self, name, None) for name in fields if name in own_cells(self)}
        define_fields(self, fields, defaults)
        if own_member(self, "__doc__", None) is None:
            store_member(self, "__doc__", default_documentation(class_data(self).class_name, fields))
        for name in fields:
            if name[:1] == "_":
                raise ValueError(f"Field names cannot start with an underscore: {name!r}")
        for name in "__init__", "__new__":
            if name in own_cells(self):
                raise AttributeError(f"Cannot overwrite NamedTuple attribute {name}")
        set_constructors(self, (class_data(self).creator_function,) * (MOST_QUICK_ARGUMENTS + 1))

    def __call__(self, /, *args: _Any, **kwargs: _Any) -> _Any:
        if self is not NamedTuple:
            return call_class(self, args, flat_keywords(kwargs))
        fields = to_tuple([name for name, _ in args[1]] if len(args) > 1 else listed(kwargs))
        return finish_class(new_class(args[0], args[0], (self,), ("__module__", "__main__"), fields, ()), ())


class NamedTuple(_NamedTuple, metaclass=_NamedTupleMeta):
    _is_hidden = True
