# Generators. The compiler makes each one's frame and step: see ordinary/generators.cpp.
from typing import Any

from .errors import as_exception, is_exception, is_exception_class, with_cause, with_context
from .functions import plain_name
from .iteration import _Stepper, is_stepper, iterator_over
from .members import inherits
from .primitives import ABSENT, built_in, class_of, describe_function, is_class, is_instance, is_tuple, new_instance
from .primitives import reraise, take_step, vector_ref, vector_set
from .protocols import address_of, type_name
from .reflection import attribute_or

FRAME_STATE = 0
# None, or whether it is to be raised and a value.
FRAME_INBOX = 1
# What it returned. Until then, None or an iterator of the user's that it is yielding from.
FRAME_RESULT = 2

# A state above these is the number of a yield.
NOT_STARTED = 0
FINISHED = -1
RUNNING = -2


def make_generator(frame: object, step: object) -> Any:
    made = new_instance(Generator)
    made._step = step
    made._frame = frame
    return made


def generator_stopped(frame: object) -> Any:
    if vector_ref(frame, FRAME_STATE) == RUNNING:
        raise ValueError("generator already executing")
    vector_set(frame, FRAME_RESULT, None)
    return ABSENT


def generator_error(frame: object, exception: object) -> object:
    vector_set(frame, FRAME_STATE, FINISHED)
    return leaving_generator(exception)


def leaving_generator(exception: object) -> object:
    if inherits(class_of(exception), StopIteration):
        error = with_cause(RuntimeError("generator raised StopIteration"), exception)
        error._context = exception
        return error
    return exception


def take_from_frame(frame: object, field: int) -> Any:
    value = vector_ref(frame, field)
    vector_set(frame, field, None)
    return value


def take_result(frame: object) -> Any:
    return take_from_frame(frame, FRAME_RESULT)


def receive(frame: object) -> Any:
    is_thrown, value = take_from_frame(frame, FRAME_INBOX)
    if is_thrown:
        reraise(value, None)
    return value


def chain_thrown(frame: object) -> None:
    """What is thrown into a handler has the handled exception as its context."""
    message = vector_ref(frame, FRAME_INBOX)
    if message is not None and message[0] and is_exception(message[1]):
        with_context(message[1])


def delegate_of(iterable: object) -> Any:
    return iterable if class_of(iterable) is Generator else iterator_over(iterable)


def delegated_step(frame: object, delegate: Any) -> Any:
    """One step of a `yield from`. At its end, the frame has its result."""
    message = vector_ref(frame, FRAME_INBOX)
    if message is None and class_of(delegate) is Generator:
        item = take_step(delegate._step)
        if item is ABSENT:
            vector_set(frame, FRAME_RESULT, take_result(delegate._frame))
        return item
    if message is None and is_stepper(delegate):
        return take_step(delegate._step)
    is_thrown, value = (False, None) if message is None else take_from_frame(frame, FRAME_INBOX)
    vector_set(frame, FRAME_RESULT, None)
    if is_thrown:
        is_closing = inherits(value if is_class(value) else class_of(value), GeneratorExit)
        method = attribute_or(delegate, "close" if is_closing else "throw", None)
        if is_closing and method is not None:
            method()
        if is_closing or method is None:
            raise as_exception(value)
    try:
        item = method(value) if is_thrown else next(delegate) if message is None else delegate.send(value)
    except StopIteration as stop:
        vector_set(frame, FRAME_RESULT, stop.value)
        return ABSENT
    vector_set(frame, FRAME_RESULT, None if is_stepper(delegate) else delegate)
    return item


def thrown_exception(kind: Any, value: Any) -> Any:
    if is_exception_class(kind):
        if is_instance(value) and inherits(class_of(value), kind):
            return value
        made = kind() if value is None else kind(*value) if is_tuple(value) else kind(value)
        if not is_exception(made):
            wrong = f"should have returned an instance of BaseException, not {type_name(made)}"
            return TypeError(f"calling {kind!r} {wrong}")
        return made
    if not is_exception(kind):
        wanted = "classes or instances deriving from BaseException"
        raise TypeError(f"exceptions must be {wanted}, not {type_name(kind)}")
    if value is not None:
        raise TypeError("instance exception may not have a separate value")
    return kind


@built_in
class Generator(_Stepper):
    __lacks__ = "__del__ gi_code gi_frame gi_yieldfrom"
    _is_final = True
    _frame: object

    def __repr__(self, /) -> str:
        return f"<generator object {self.__qualname__} at {address_of(self)}>"

    def __next__(self, /) -> Any:
        item = take_step(self._step)
        if item is ABSENT:
            result = take_result(self._frame)
            raise StopIteration() if result is None else StopIteration(result)
        return item

    def send(self, value: object, /) -> Any:
        state = vector_ref(self._frame, FRAME_STATE)
        if value is not None and state == NOT_STARTED:
            raise TypeError("can't send non-None value to a just-started generator")
        if value is not None and state > NOT_STARTED:
            vector_set(self._frame, FRAME_INBOX, (False, value))
        return self.__next__()

    def throw(self, kind: object, value: object = None, trace: object = None, /) -> Any:
        delegate = vector_ref(self._frame, FRAME_RESULT)
        if value is None and self.gi_suspended and delegate is not None and hasattr(delegate, "throw"):
            # It gets just what was given.
            vector_set(self._frame, FRAME_INBOX, (True, kind))
            return self.__next__()
        exception = thrown_exception(kind, value)
        state = vector_ref(self._frame, FRAME_STATE)
        if state == NOT_STARTED:
            reraise(generator_error(self._frame, exception), None)
        if state == FINISHED:
            reraise(exception, None)
        if state != RUNNING:
            vector_set(self._frame, FRAME_INBOX, (True, exception))
        return self.__next__()

    def close(self, /) -> None:
        try:
            self.throw(GeneratorExit())
        except (GeneratorExit, StopIteration):
            return
        raise RuntimeError("generator ignored GeneratorExit")

    @property
    def gi_running(self, /) -> Any:
        return vector_ref(self._frame, FRAME_STATE) == RUNNING

    @property
    def gi_suspended(self, /) -> Any:
        return vector_ref(self._frame, FRAME_STATE) > NOT_STARTED

    @property
    def __name__(self, /) -> str:
        return plain_name(self.__qualname__)

    @property
    def __qualname__(self, /) -> str:
        return describe_function(self._step)[0]
