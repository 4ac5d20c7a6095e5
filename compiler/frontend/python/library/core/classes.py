# The statement `class`, and calling a class.
from typing import Any

from .attributes import class_attribute
from .descriptors import inherited_attribute
from .errors import unsupported
from .holders import holder_for
from .iteration import _Stepper
from .members import CELL_VALUE, blank_class, find_member, inherits, is_library_class, own_cells, own_member, owner_of
from .members import MOST_FORESEEN_SLOTS, MOST_QUICK_ARGUMENTS, role_of, set_constructors
from .objects import Object, Type, shown_order
from .primitives import ABSENT, apply, class_data, is_class, is_function, is_instance, is_text, join_texts, list_append
from .primitives import new_instance, to_tuple, vector, vector_ref
from .protocols import class_for, special, type_name
from .routines import text_is, text_strip
from .text_arguments import IS_IDENTIFIER, LEFT_SIDE


def refuse_lacked_hook(name: str) -> None:
    if name == "__del__" or name == "__getattribute__" or name == "__mro_entries__":
        unsupported(f"Lockstep lacks the special method `{name}`")


def checked_base(base: Any) -> Any:
    if not is_class(base):
        origin = special(base, "$as_base")
        if origin is ABSENT:
            unsupported(f"a base must be a class, not '{type_name(base)}'; Lockstep lacks metaclasses")
        return checked_base(origin())
    name = class_data(base).class_name
    if own_member(base, "$is_final", False):
        raise TypeError(f"type '{name}' is not an acceptable base type")
    if inherits(base, Type):
        unsupported("Lockstep lacks metaclasses; a decorator or `__init_subclass__` may do instead")
    if inherits(base, _Stepper):
        unsupported(f"Lockstep lacks subclasses of `{name}`; keep one in an attribute instead")
    return holder_for(base)


def layout_of(cls: Any) -> Any:
    """The most general of its bases that makes instances in a way of its own, unless another extends that."""
    layout = Object
    for base in class_data(cls).linearisation:
        if own_member(base, "$extends_layout", False):
            return base
        if is_library_class(base) and class_data(base).creator_function is not None:
            layout = base
    return layout


def checked_bases(written: tuple[Any, ...]) -> tuple[Any, ...]:
    bases = [checked_base(base) for base in written]
    kept: list[Any] = []
    layout: Any = Object
    for at in range(len(bases)):
        # `Generic[T]` gives way to a later base that is generic too.
        if not is_class(written[at]) and [later for later in bases[at + 1 :] if inherits(later, bases[at])]:
            continue
        if bases[at] in kept:
            raise TypeError(f"duplicate base class {class_data(shown_order(bases[at])[0]).class_name}")
        its_layout = layout_of(bases[at])
        if inherits(its_layout, layout):
            layout = its_layout
        elif not inherits(layout, its_layout):
            raise TypeError("multiple bases have instance lay-out conflict")
        list_append(kept, bases[at])
    return to_tuple(kept) if kept else (Object,)


def chosen_metaclass(keywords: tuple[Any, ...]) -> Any:
    for at in range(0, len(keywords), 2):
        if keywords[at] == "metaclass":
            metaclass = keywords[at + 1]
            if not is_class(metaclass) or not inherits(metaclass, Type):
                unsupported("Lockstep lacks metaclasses; a decorator or `__init_subclass__` may do instead")
            return None if metaclass is Type else metaclass
    return None


def new_class(
    name: str, qualified: str, bases: Any, members: Any, annotated: Any, keywords: Any, stored: tuple[str, ...] = ()
) -> Any:
    """`members` and `keywords` have names and values in turn. A member that has no value is ABSENT."""
    bases = checked_bases(bases)
    inherited = class_data(bases[0]).stored_names
    added = to_tuple([each for each in stored[:MOST_FORESEEN_SLOTS] if each not in inherited])
    cls = blank_class(name, bases, chosen_metaclass(keywords), None, len(added))
    data = class_data(cls)
    data.stored_names = (inherited + added)[:MOST_FORESEEN_SLOTS]
    data.qualified_name = qualified
    for base in data.linearisation:
        if is_library_class(base) and (data.creator_function is None or own_member(base, "$extends_layout", False)):
            data.creator_function = class_data(base).creator_function
    for at in range(0, len(members), 2):
        if members[at + 1] is not ABSENT:
            add_member(cls, members[at], members[at + 1])
    if "__eq__" in data.member_cells and "__hash__" not in data.member_cells:
        add_member(cls, "__hash__", None)
    add_member(cls, "$annotated", annotated)
    if "__slots__" in data.member_cells:
        add_member(cls, "$slots", declared_slots(cls))
    else:
        add_member(cls, "$is_open", True)
    for base in data.base_classes:
        if base is not Object:
            list_append(class_data(base).subclass_list, cls)
    return cls


def add_member(cls: Any, name: str, member: Any) -> None:
    refuse_lacked_hook(name)
    if name == "__qualname__":
        cls.__qualname__ = member
        return
    if is_function(member) and (name == "__init_subclass__" or name == "__class_getitem__"):
        member = classmethod(member)
    elif is_function(member) and name == "__new__":
        member = staticmethod(member)
    class_data(cls).member_cells[name] = vector(member, cls, role_of(member))


def declared_slots(cls: Any) -> tuple[str, ...]:
    written = own_member(cls, "__slots__", ())
    names: list[str] = []
    for name in (written,) if is_text(written) else written:
        if not is_text(name):
            raise TypeError(f"__slots__ items must be strings, not '{type_name(name)}'")
        if not text_is(name, IS_IDENTIFIER):
            raise TypeError("__slots__ must be identifiers")
        if name[:2] == "__" and name[-2:] != "__":
            name = "_" + text_strip(class_data(cls).class_name, LEFT_SIDE, "_") + name
        if name in own_cells(cls):
            raise ValueError(f"'{name}' in __slots__ conflicts with class variable")
        if name == "__dict__":
            add_member(cls, "$is_open", True)
        list_append(names, name)
    return to_tuple(names)


def finish_class(cls: Any, keywords: tuple[Any, ...]) -> Any:
    cells = own_cells(cls)
    for name, member in [(name, vector_ref(cells[name], CELL_VALUE)) for name in cells]:
        if is_instance(member) and special(member, "__set_name__") is not ABSENT:
            try:
                special(member, "__set_name__")(cls, name)
            except Exception as error:
                place = f"'{type_name(member)}' instance '{name}' in '{class_data(cls).class_name}'"
                raise RuntimeError(f"Error calling __set_name__ on {place}") from error
    others: tuple[Any, ...] = ()
    for at in range(0, len(keywords), 2):
        if keywords[at] != "metaclass":
            others += keywords[at : at + 2]
    apply(inherited_attribute(cls, cls, "__init_subclass__"), (), others)
    special(cls, "$finish")()
    return cls


def new_object(cls: Any) -> Any:
    abstract = own_member(cls, "__abstractmethods__", ())
    if abstract:
        names = join_texts(", ", sorted(abstract))
        noun = "methods" if len(abstract) > 1 else "method"
        raise TypeError(f"Can't instantiate abstract class {class_data(cls).class_name} with abstract {noun} {names}")
    return new_instance(cls)


def leaves_keywords_to_init(cls: Any) -> bool:
    return find_member(cls, "$takes_no_keywords") is True and owner_of(cls, "__init__") is not Object


def call_class(cls: Any, arguments: tuple[Any, ...], keywords: tuple[Any, ...]) -> Any:
    creator = class_data(cls).creator_function
    if owner_of(cls, "__new__") is not Object:
        instance = apply(class_attribute(cls, "__new__"), (cls,) + arguments, keywords)
    elif creator is not None:
        instance = apply(creator, (cls,) + arguments, () if keywords and leaves_keywords_to_init(cls) else keywords)
        if is_library_class(cls):
            return instance
        if not keywords and owner_of(cls, "__init__") is Object and class_data(cls).metaclass_of is None:
            set_constructors(cls, (creator,) * (MOST_QUICK_ARGUMENTS + 1))
    else:
        instance = new_object(cls)
        if not keywords:
            set_constructors(cls, (construct_plain,) if owner_of(cls, "__init__") is Object else quick_constructors())
    if not inherits(class_for(instance), cls):
        return instance
    return initialised(instance, apply(special(instance, "__init__"), arguments, keywords))


def initialised(instance: Any, result: object) -> Any:
    if result is not None:
        raise TypeError(f"__init__() should return None, not '{type_name(result)}'")
    return instance


def quick_constructors() -> tuple[Any, ...]:
    return construct_0, construct_1, construct_2, construct_3, construct_4, construct_5, construct_6


def construct_plain(cls: Any) -> Any:
    return new_instance(cls)


def construct_0(cls: Any) -> Any:
    instance = new_instance(cls)
    result = instance.__init__()
    return instance if result is None else initialised(instance, result)


def construct_1(cls: Any, a: Any) -> Any:
    instance = new_instance(cls)
    result = instance.__init__(a)
    return instance if result is None else initialised(instance, result)


def construct_2(cls: Any, a: Any, b: Any) -> Any:
    instance = new_instance(cls)
    result = instance.__init__(a, b)
    return instance if result is None else initialised(instance, result)


def construct_3(cls: Any, a: Any, b: Any, c: Any) -> Any:
    instance = new_instance(cls)
    result = instance.__init__(a, b, c)
    return instance if result is None else initialised(instance, result)


def construct_4(cls: Any, a: Any, b: Any, c: Any, d: Any) -> Any:
    instance = new_instance(cls)
    result = instance.__init__(a, b, c, d)
    return instance if result is None else initialised(instance, result)


def construct_5(cls: Any, a: Any, b: Any, c: Any, d: Any, e: Any) -> Any:
    instance = new_instance(cls)
    result = instance.__init__(a, b, c, d, e)
    return instance if result is None else initialised(instance, result)


def construct_6(cls: Any, a: Any, b: Any, c: Any, d: Any, e: Any, f: Any) -> Any:
    instance = new_instance(cls)
    result = instance.__init__(a, b, c, d, e, f)
    return instance if result is None else initialised(instance, result)
