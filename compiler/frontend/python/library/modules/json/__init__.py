# The module `json`.
from typing import Any

from ...core.protocols import bare_type_name
from ..json.decoder import JSONDecodeError as JSONDecodeError
from ..json.decoder import JSONDecoder as JSONDecoder
from ..json.encoder import JSONEncoder as JSONEncoder

__lacks__ = "codecs decoder detect_encoding encoder scanner"

_usual_decoder = JSONDecoder()


def dumps(
    obj: object, *, skipkeys: Any = False, ensure_ascii: Any = True, check_circular: Any = True, allow_nan: Any = True,
    cls: Any = None, indent: Any = None, separators: Any = None, default: Any = None, sort_keys: Any = False, **kw: Any
) -> Any:
    if cls is None and not kw:  # A call with `**` takes several times as long.
        return JSONEncoder(
            skipkeys=skipkeys, ensure_ascii=ensure_ascii, check_circular=check_circular, allow_nan=allow_nan,
            indent=indent, separators=separators, default=default, sort_keys=sort_keys
        ).encode(obj)
    return (JSONEncoder if cls is None else cls)(
        skipkeys=skipkeys, ensure_ascii=ensure_ascii, check_circular=check_circular, allow_nan=allow_nan,
        indent=indent, separators=separators, default=default, sort_keys=sort_keys, **kw
    ).encode(obj)


def dump(
    obj: object, fp: Any, *, skipkeys: Any = False, ensure_ascii: Any = True, check_circular: Any = True,
    allow_nan: Any = True, cls: Any = None, indent: Any = None, separators: Any = None, default: Any = None,
    sort_keys: Any = False, **kw: Any
) -> None:
    encoder = (JSONEncoder if cls is None else cls)(
        skipkeys=skipkeys, ensure_ascii=ensure_ascii, check_circular=check_circular, allow_nan=allow_nan,
        indent=indent, separators=separators, default=default, sort_keys=sort_keys, **kw
    )
    for chunk in encoder.iterencode(obj):
        fp.write(chunk)


def loads(
    s: Any, *, cls: Any = None, object_hook: Any = None, parse_float: Any = None, parse_int: Any = None,
    parse_constant: Any = None, object_pairs_hook: Any = None, **kw: Any
) -> Any:
    if not isinstance(s, str):
        raise TypeError(f"the JSON object must be str, bytes or bytearray, not {bare_type_name(s)}")
    if s[:1] == "\ufeff":
        raise JSONDecodeError("Unexpected UTF-8 BOM (decode using utf-8-sig)", s, 0)
    if cls is object_hook is object_pairs_hook is parse_float is parse_int is parse_constant is None and not kw:
        return _usual_decoder.decode(s)
    for name, hook in (
        ("object_hook", object_hook), ("object_pairs_hook", object_pairs_hook), ("parse_float", parse_float),
        ("parse_int", parse_int), ("parse_constant", parse_constant),
    ):
        if hook is not None:
            kw[name] = hook
    return (JSONDecoder if cls is None else cls)(**kw).decode(s)


def load(fp: Any, **kw: Any) -> Any:
    return loads(fp.read(), **kw)
