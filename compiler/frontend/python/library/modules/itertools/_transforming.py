# The iterators of `itertools` that make new items from another's.
from typing import Any

from . import _no_items
from ...core.iteration import _Stepper, make_iterator, step_over
from ...core.primitives import ABSENT, apply, is_tuple, take_step


class accumulate(_Stepper):
    _full_name = True

    @classmethod
    def _new(cls, /, iterable: object, func: Any = None, *, initial: Any = None) -> Any:
        source = step_over(iterable)
        total = ABSENT

        def step() -> Any:
            nonlocal total
            if total is ABSENT:
                total = take_step(source) if initial is None else initial
                return total
            item = take_step(source)
            if item is ABSENT:
                return ABSENT
            try:
                total = total + item if func is None else func(total, item)
            except StopIteration:
                return ABSENT
            return total

        return make_iterator(cls, step)


class starmap(_Stepper):
    _full_name = True

    @classmethod
    def _new(cls, function: object, iterable: object, /) -> Any:
        source = step_over(iterable)

        def step() -> Any:
            item = take_step(source)
            try:
                return ABSENT if item is ABSENT else apply(function, item if is_tuple(item) else tuple(item), ())
            except StopIteration:
                return ABSENT

        return make_iterator(cls, step)


class pairwise(_Stepper):
    _full_name = True

    @classmethod
    def _new(cls, iterable: object, /) -> Any:
        source = step_over(iterable)
        latest = ABSENT

        def step() -> Any:
            nonlocal latest, source
            try:
                earlier = take_step(source) if latest is ABSENT else latest
                latest = ABSENT if earlier is ABSENT else take_step(source)
            except BaseException:
                source = _no_items
                raise
            if latest is not ABSENT:
                return earlier, latest
            source = _no_items
            return ABSENT

        return make_iterator(cls, step)


class _grouper(_Stepper):
    _full_name = True
    _is_final = True


class groupby(_Stepper):
    _full_name = True

    @classmethod
    def _new(cls, /, iterable: object, key: Any = None) -> Any:
        source = step_over(iterable)
        # The item that has been read and not yet given out, and its key.
        waiting = waiting_key = ABSENT
        # Only the latest group has items.
        group = group_key = ABSENT

        def read_ahead() -> bool:
            nonlocal waiting, waiting_key
            item = take_step(source)
            if item is ABSENT:
                return False
            waiting_key = item if key is None else key(item)
            waiting = item
            return True

        def is_in_group() -> Any:
            return group_key is waiting_key or group_key == waiting_key

        def new_group() -> Any:
            def next_member() -> Any:
                nonlocal waiting
                try:
                    if group is not made or (waiting is ABSENT and not read_ahead()) or not is_in_group():
                        return ABSENT
                except StopIteration:
                    return ABSENT
                item = waiting
                waiting = ABSENT
                return item

            made = make_iterator(_grouper, next_member)
            return made

        def step() -> Any:
            nonlocal group, group_key
            group = ABSENT
            try:
                while waiting is ABSENT or (group_key is not ABSENT and is_in_group()):
                    if not read_ahead():
                        return ABSENT
            except StopIteration:
                return ABSENT
            group_key = waiting_key
            group = new_group()
            return group_key, group

        return make_iterator(cls, step)
