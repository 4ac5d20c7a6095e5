# What only the prompt needs. ordinary/entries.cpp calls it.
from typing import Any

from .attributes import slot_number
from .errors import refuse_name, unsupported
from .generators import FINISHED, FRAME_STATE, RUNNING, generator_stopped
from .hosting import forget_unfinished_work
from .importing import Module
from .members import CELL_ROLE, CELL_VALUE, DATA_DESCRIPTOR, PLAIN_MEMBER, own_cells
from .primitives import ABSENT, class_data, class_of, get_slot, is_class, is_instance, vector, vector_ref, vector_set
from .streams import OUTPUT, write_to

# The field of a generator's frame that has the number of the entry in which it last ran.
FRAME_ENTRY = 3

entry_number = 0
last_shown: Any = ABSENT
# The user's, by name.
imported_modules: dict[str, Any] = {}


def begin_entry() -> None:
    global entry_number, imported_modules
    entry_number += 1
    forget_unfinished_work()
    imported_modules = {name: module for name, module in imported_modules.items() if not module._is_running}


def generator_stopped_at_prompt(frame: object) -> Any:
    """One that was stopped in the middle of a step is finished, as it would be by an exception."""
    if vector_ref(frame, FRAME_STATE) == RUNNING and vector_ref(frame, FRAME_ENTRY) != entry_number:
        vector_set(frame, FRAME_STATE, FINISHED)
    return generator_stopped(frame)


def show_value(value: object) -> None:
    global last_shown
    if value is None:
        return
    last_shown = None
    if value is exit or value is quit:
        write_to(OUTPUT, f"Use {'exit' if value is exit else 'quit'}() or Ctrl-D (i.e. EOF) to exit\n")
    else:
        write_to(OUTPUT, repr(value) + "\n")
    last_shown = value


def last_value() -> Any:
    if last_shown is ABSENT:
        refuse_name("_", "")
    return last_shown


def imported_module(name: str) -> Any:
    return imported_modules[name] if name in imported_modules else ABSENT


def note_import(name: str, module: Any) -> None:
    """With ABSENT, it forgets the module."""
    if module is ABSENT:
        del imported_modules[name]
    else:
        imported_modules[name] = module


def join_package(package: Any, name: str, module: object) -> None:
    if name in package._numbers:
        package._access(package._numbers[name], vector(module))
    else:
        package._others[name] = module


def variable_of_module(module: Any, name: str) -> Any:
    return module._find(name)


def variables_of_module(module: Any) -> list[str]:
    return [name for names in (module._numbers, module._others) for name in names if module._find(name) is not ABSENT]


def check_starred_names(module: Any, expected: tuple[str, ...]) -> None:
    """The compiler took those from the module's text as it is now."""
    listed = module._find("__all__")
    names = [name for name in variables_of_module(module) if name[:1] != "_"] if listed is ABSENT else listed
    if [name for name in names if name not in expected] or (listed is not ABSENT and len(listed) != len(expected)):
        unsupported(f"Lockstep lacks `import *` from `{module._name}`, which has changed since it was first imported")


def offer(name: str, value: object) -> None:
    """For Tab. It and those below run none of the user's code."""
    if value is not ABSENT:
        write_to(OUTPUT, name + "\n")


def offer_attributes(value: Any, path: tuple[str, ...]) -> None:
    """`value` is that of the path's first name, and its last name is unfinished."""
    for name in path[1:-1]:
        value = stored_attribute(value, name)
        if value is ABSENT:
            return
    stem = path[-1]
    for name in stored_names(value):
        if name.startswith(stem) and name.isidentifier() and (name[0] != "_" or stem):
            offer(".".join(path[:-1] + (name,)), None)


def classes_searched_for(value: Any) -> Any:
    return class_data(value if is_class(value) else class_of(value)).linearisation


def own_attribute(value: object, name: str) -> Any:
    slot = slot_number(class_of(value), name) if is_instance(value) else -1
    return ABSENT if slot < 0 else get_slot(value, slot)


def stored_attribute(value: Any, name: str) -> Any:
    """ABSENT if there is none, or if it would have to be computed."""
    if class_of(value) is Module:
        return value._find(name)
    cells = [own_cells(cls)[name] for cls in classes_searched_for(value) if name in own_cells(cls)]
    if cells and vector_ref(cells[0], CELL_ROLE) == DATA_DESCRIPTOR:
        return ABSENT
    own = own_attribute(value, name)
    if own is ABSENT and cells and vector_ref(cells[0], CELL_ROLE) == PLAIN_MEMBER:
        return vector_ref(cells[0], CELL_VALUE)
    return own


def stored_names(value: Any) -> list[str]:
    if class_of(value) is Module:
        return variables_of_module(value)
    own = [name for name in class_data(class_of(value)).slot_numbers if own_attribute(value, name) is not ABSENT]
    return own + [name for cls in classes_searched_for(value) for name in own_cells(cls)]
