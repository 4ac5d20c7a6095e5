# The module `string`. Only `Template` needs `re`.
from typing import Any, NoReturn, cast

from ..core.formatting_fields import MANUAL_NUMBERING, converted_for_format, field_name_at, follow_field_path
from ..core.formatting_fields import read_template_field
from ..core.formatting_specs import format_count
from ..core.holders import plain
from ..core.lists import listed
from ..core.members import own_member
from ..core.primitives import ABSENT, list_append, text_of
from ..core.protocols import type_name
from ..core.routines import text_is
from ..core.text_arguments import IS_DECIMAL
from .re import IGNORECASE as _IGNORECASE
from .re import VERBOSE as _VERBOSE
from .re import compile as _compile
from .re import escape as _escape

ascii_lowercase = "abcdefghijklmnopqrstuvwxyz"
ascii_uppercase = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
ascii_letters = ascii_lowercase + ascii_uppercase
digits = "0123456789"
hexdigits = "0123456789abcdefABCDEF"
octdigits = "01234567"
punctuation = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~"
whitespace = " \t\n\r\v\f"
printable = digits + ascii_letters + punctuation + whitespace

_IDENTIFIER = "(?a:[_a-z][_a-z0-9]*)"


def capwords(s: Any, sep: Any = None) -> Any:
    return (sep or " ").join([word.capitalize() for word in s.split(sep)])


def _placeholder_pattern(delimiter: str, name: str, braced_name: str) -> str:
    mark = _escape(delimiter)
    return f"{mark}(?:(?P<escaped>{mark})|(?P<named>{name})|{{(?P<braced>{braced_name})}}|(?P<invalid>))"


def _placeholder_name(found: Any) -> Any:
    """None for a doubled delimiter, or an invalid placeholder."""
    name = found.group("named") or found.group("braced")
    if name is None and found.group("escaped") is None and found.group("invalid") is None:
        raise ValueError("Unrecognized named group in pattern", found.re)
    return name


def _substitution(name: str, mapping: Any, keywords: dict[str, Any]) -> str:
    return text_of(keywords[name] if mapping is ABSENT or name in keywords else mapping[name])


def _refuse_placeholder(found: Any) -> NoReturn:
    lines = found.string[: found.start("invalid")].splitlines(True) or [" "]
    raise ValueError(f"Invalid placeholder in string: line {len(lines)}, col {len(lines[-1])}")


class Template:
    _is_open = True
    delimiter = "$"
    idpattern = _IDENTIFIER
    braceidpattern: Any = None
    flags: Any = _IGNORECASE
    pattern: Any = _compile(_placeholder_pattern("$", _IDENTIFIER, _IDENTIFIER), _IGNORECASE | _VERBOSE)

    @classmethod
    def __init_subclass__(cls, /) -> None:
        super().__init_subclass__()
        source = own_member(cls, "pattern", ABSENT)
        if source is ABSENT:
            source = _placeholder_pattern(cls.delimiter, cls.idpattern, cls.braceidpattern or cls.idpattern)
        cls.pattern = _compile(source, cls.flags | _VERBOSE)

    def __init__(self, template: Any) -> None:
        self.template = template

    def substitute(self, mapping: Any = ABSENT, /, **kws: Any) -> Any:
        def replacement(found: Any) -> str:
            name = _placeholder_name(found)
            if name is not None:
                return _substitution(name, mapping, kws)
            if found.group("escaped") is None:
                _refuse_placeholder(found)
            return self.delimiter

        return self.pattern.sub(replacement, self.template)

    def safe_substitute(self, mapping: Any = ABSENT, /, **kws: Any) -> Any:
        def replacement(found: Any) -> Any:
            name = _placeholder_name(found)
            if name is None:
                return found.group() if found.group("escaped") is None else self.delimiter
            try:
                return _substitution(name, mapping, kws)
            except KeyError:
                return found.group()

        return self.pattern.sub(replacement, self.template)

    def is_valid(self) -> bool:
        for found in self.pattern.finditer(self.template):
            if _placeholder_name(found) is None and found.group("invalid") is not None:
                return False
        return True

    def get_identifiers(self) -> list[str]:
        names = [_placeholder_name(found) for found in self.pattern.finditer(self.template)]
        return listed({name: None for name in names if name is not None})


def _format_pieces(template: str) -> Any:
    start = at = 0
    while at < len(template):
        brace = template[at]
        at += 1
        if brace != "{" and brace != "}":
            continue
        if template[at : at + 1] == brace:
            yield template[start:at], None, None, None
            at += 1
        elif brace == "}" or at == len(template):
            raise ValueError(f"Single '{brace}' encountered in format string")
        else:
            literal = template[start : at - 1]
            name, conversion, spec, at = read_template_field(template, at)
            yield literal, name, spec, conversion or None
        start = at
    if start < len(template):
        yield template[start:], None, None, None


def _text_to_parse(value: object) -> str:
    if not isinstance(value, str):
        raise TypeError(f"expected str, got {type_name(value)}")
    return cast(str, plain(value))


# One call of `vformat`.
class _Filling:
    def __init__(self, formatter: Any, args: Any, kwargs: Any) -> None:
        self._formatter = formatter
        self._args = args
        self._kwargs = kwargs
        self._used: set[Any] = set()
        self._next_number = 0

    def _numbered(self, name: Any) -> Any:
        if name != "" and not name.isdigit():
            return name
        if self._next_number > 0 if name else self._next_number == MANUAL_NUMBERING:
            raise ValueError("cannot switch from manual field specification to automatic field numbering")
        self._next_number = MANUAL_NUMBERING if name else self._next_number + 1
        return name or text_of(self._next_number - 1)

    def _filled(self, template: object, depth: int) -> str:
        if depth > 2:
            raise ValueError("Max string recursion exceeded")
        formatter = self._formatter
        parts: list[str] = []
        for literal, name, spec, conversion in formatter.parse(template):
            if literal:
                list_append(parts, literal)
            if name is not None:
                value, key = formatter.get_field(self._numbered(name), self._args, self._kwargs)
                self._used.add(key)
                value = formatter.convert_field(value, conversion)
                list_append(parts, formatter.format_field(value, self._filled(spec, depth + 1)))
        return "".join(parts)


class Formatter:
    _is_open = True

    def format(self, format_string: object, /, *args: object, **kwargs: object) -> Any:
        return self.vformat(format_string, args, kwargs)

    def vformat(self, format_string: object, args: object, kwargs: object) -> Any:
        filling = _Filling(self, args, kwargs)
        result = filling._filled(format_string, 0)
        self.check_unused_args(filling._used, args, kwargs)
        return result

    def parse(self, format_string: object) -> Any:
        return _format_pieces(_text_to_parse(format_string))

    def get_field(self, field_name: object, args: object, kwargs: object) -> tuple[Any, Any]:
        path = _text_to_parse(field_name)
        name = field_name_at(path, 0)
        key = format_count(name) if text_is(name, IS_DECIMAL) else name
        return follow_field_path(self.get_value(key, args, kwargs), path, len(name)), key

    def get_value(self, key: object, args: Any, kwargs: Any) -> Any:
        return args[key] if isinstance(key, int) else kwargs[key]

    def check_unused_args(self, used_args: object, args: object, kwargs: object) -> None:
        pass

    def format_field(self, value: object, format_spec: Any) -> Any:
        return format(value, format_spec)

    def convert_field(self, value: object, conversion: Any) -> Any:
        if conversion is None:
            return value
        if conversion not in ("s", "r", "a"):
            raise ValueError(f"Unknown conversion specifier {conversion}")
        return converted_for_format(value, conversion)
