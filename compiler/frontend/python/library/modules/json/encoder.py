# The module `json.encoder`.
from typing import Any

from ...core.holders import is_holder, plain
from ...core.members import owner_of
from ...core.primitives import class_of, is_bool, is_dict, is_float, is_instance, is_int, is_list, is_text, is_tuple
from ...core.primitives import list_append, list_resize, same, table_find, table_value, text_of
from ...core.protocols import bare_type_name, type_name
from ...core.routines import json_quoted
from ...core.text_methods import concatenated
from ..sys import _recursion_limit as _recursion_limit

__lacks__ = (
    "ESCAPE ESCAPE_ASCII ESCAPE_DCT HAS_UTF8 INFINITY c_encode_basestring c_encode_basestring_ascii c_make_encoder "
    "encode_basestring encode_basestring_ascii py_encode_basestring py_encode_basestring_ascii re"
)


def _ascii_only(encoder: Any) -> int:
    return 1 if encoder.ensure_ascii else 0


# What one call needs. `_write` is the quick way, and `_chunks` gives the same text bit by bit. Their `margin` is a
# newline and the indentation so far, or is empty if all goes on one line.
class _Writer:
    def __init__(self, encoder: Any, is_one_shot: bool) -> None:
        indent = encoder.indent
        self._encoder = encoder
        self._indent = "" if indent is None else indent if isinstance(indent, str) else " " * indent
        self._first_margin = "" if indent is None else "\n"
        self._ascii_only = _ascii_only(encoder)
        self._comma = encoder.item_separator
        self._colon = encoder.key_separator
        # CPython has two encoders, which word two errors differently.
        self._is_like_c = indent is None and is_one_shot
        self._open: Any = [] if encoder.check_circular else None
        self._labels: dict[str, str | None] = {}
        self._parts: list[str] = []

    def _float(self, value: float) -> str:
        if value - value == 0.0:
            return text_of(value)
        if not self._encoder.allow_nan:
            detail = "" if self._is_like_c else f": {value}"
            raise ValueError(f"Out of range float values are not JSON compliant{detail}")
        return "Infinity" if value > 0.0 else "-Infinity" if value < 0.0 else "NaN"

    def _scalar(self, value: Any) -> str | None:
        if is_text(value):
            return json_quoted(value, self._ascii_only)
        if is_int(value):
            return text_of(value)
        if is_float(value):
            return self._float(value)
        if value is None or is_bool(value):
            return "null" if value is None else "true" if value else "false"
        return self._scalar(plain(value)) if is_holder(value) else None

    def _key(self, key: Any) -> str | None:
        """None if it is to be skipped."""
        written = self._scalar(key)
        if written is None and not self._encoder.skipkeys:
            kind = type_name(key) if self._is_like_c else bare_type_name(key)
            raise TypeError(f"keys must be str, int, float, bool or None, not {kind}")
        return written if written is None or written[0] == '"' else f'"{written}"'

    def _label(self, key: Any) -> str | None:
        """With the colon. Most keys come again, so it keeps the answer."""
        name = json_quoted(key, self._ascii_only) if is_text(key) else self._key(key)
        label = None if name is None else name + self._colon
        if is_text(key):
            self._labels[key] = label
        return label

    def _members(self, table: Any) -> Any:
        return sorted(table.items()) if self._encoder.sort_keys else table.items()

    def _enter(self, value: object, depth: int) -> None:
        if self._open is not None:
            for each in self._open:
                if same(each, value):
                    raise ValueError("Circular reference detected")
            list_append(self._open, value)
        if depth > _recursion_limit:
            raise RecursionError("maximum recursion depth exceeded while encoding a JSON object")

    def _leave(self) -> None:
        if self._open is not None:
            list_resize(self._open, len(self._open) - 1)

    def _write(self, value: Any, margin: str, depth: int) -> None:
        parts = self._parts
        if is_text(value):
            return list_append(parts, json_quoted(value, self._ascii_only))
        if is_int(value):
            return list_append(parts, text_of(value))
        brackets = "{}" if is_dict(value) else "[]" if is_list(value) else ""
        if not brackets:
            if (written := self._scalar(value)) is not None:
                return list_append(parts, written)
            brackets = _brackets_of(value)
        if brackets and not value:
            return list_append(parts, brackets)
        self._enter(value, depth)
        if brackets:
            inner = margin + self._indent if margin else margin
            list_append(parts, brackets[0] + inner if inner else brackets[0])
            if brackets == "[]":
                self._write_items(value, inner, depth + 1)
            else:
                self._write_members(value, inner, depth + 1)
            list_append(parts, margin + brackets[1] if margin else brackets[1])
        else:
            self._write(self._encoder.default(value), margin, depth + 1)
        self._leave()

    def _write_items(self, items: Any, margin: str, depth: int) -> None:
        comma = self._comma + margin
        is_first = True
        for item in items:
            if not is_first:
                list_append(self._parts, comma)
            is_first = False
            self._write(item, margin, depth)

    def _write_members(self, table: Any, margin: str, depth: int) -> None:
        parts = self._parts
        labels = self._labels
        comma = self._comma + margin
        start = len(parts)
        for key, value in self._members(table):
            entry = table_find(labels, key) if is_text(key) else -1
            label = table_value(labels, entry) if entry >= 0 else self._label(key)
            if label is None:
                continue
            if len(parts) > start:
                list_append(parts, comma)
            list_append(parts, label)
            if is_text(value):
                list_append(parts, json_quoted(value, self._ascii_only))
            elif is_int(value):
                list_append(parts, text_of(value))
            else:
                self._write(value, margin, depth)

    def _chunks(self, value: Any, margin: str, depth: int) -> Any:
        written = self._scalar(value)
        brackets = _brackets_of(value)
        if written is not None or (brackets and not value):
            yield written or brackets
            return
        self._enter(value, depth)
        if brackets:
            contents = self._item_chunks if brackets == "[]" else self._member_chunks
            yield from contents(value, margin + self._indent, depth + 1)
            if margin:
                yield margin
            yield brackets[1]
        else:
            yield from self._chunks(self._encoder.default(value), margin, depth + 1)
        self._leave()

    def _item_chunks(self, items: Any, margin: str, depth: int) -> Any:
        before = "[" + margin
        for item in items:
            written = self._scalar(item)
            yield before + (written or "")
            if written is None:
                yield from self._chunks(item, margin, depth)
            before = self._comma + margin

    def _member_chunks(self, table: Any, margin: str, depth: int) -> Any:
        yield "{"
        if margin:
            yield margin
        is_first = True
        for key, value in self._members(table):
            name = self._key(key)
            if name is None:
                continue
            if not is_first:
                yield self._comma + margin
            is_first = False
            yield name
            yield self._colon
            yield from self._chunks(value, margin, depth)


def _brackets_of(value: object) -> str:
    if is_dict(value) or (is_instance(value) and isinstance(value, dict)):
        return "{}"
    is_array = is_list(value) or is_tuple(value) or (is_instance(value) and isinstance(value, (list, tuple)))
    return "[]" if is_array else ""


class JSONEncoder:
    _is_open = True
    item_separator = ", "
    key_separator = ": "

    def __init__(
        self: Any, *, skipkeys: Any = False, ensure_ascii: Any = True, check_circular: Any = True,
        allow_nan: Any = True, sort_keys: Any = False, indent: Any = None, separators: Any = None, default: Any = None
    ) -> None:
        self.skipkeys = skipkeys
        self.ensure_ascii = ensure_ascii
        self.check_circular = check_circular
        self.allow_nan = allow_nan
        self.sort_keys = sort_keys
        self.indent = indent
        if separators is not None:
            self.item_separator, self.key_separator = separators
        elif indent is not None:
            self.item_separator = ","
        if default is not None:
            self.default = default

    def default(self, o: object) -> Any:
        raise TypeError(f"Object of type {bare_type_name(o)} is not JSON serializable")

    def encode(self: Any, o: object) -> str:
        if isinstance(o, str):
            return json_quoted(plain(o), _ascii_only(self))
        if owner_of(class_of(self), "iterencode") is not JSONEncoder:
            return "".join(self.iterencode(o, _one_shot=True))
        writer = _Writer(self, True)
        if not is_text(writer._comma) or not is_text(writer._colon):
            return "".join(writer._chunks(o, writer._first_margin, 1))
        writer._write(o, writer._first_margin, 1)
        return concatenated(writer._parts)

    def iterencode(self, o: object, _one_shot: object = False) -> Any:
        writer = _Writer(self, bool(_one_shot))
        return writer._chunks(o, writer._first_margin, 1)
