# `format`, and what a specification means for texts and numbers.
from .formatting_specs import decimals_at, format_spec_of, refuse_format_code
from .holders import plain
from .number_methods import float_magnitude, has_minus_sign, is_finite_float
from .primitives import ABSENT, character, code_point, is_float, is_int, is_text, text_of
from .protocols import special, type_name
from .routines import double_digits, integer_digits, text_in_case, text_replace, text_strip
from .text_arguments import LEFT_SIDE, LOWER_CASE, RIGHT_SIDE, TEXT_END, UPPER_CASE, text_argument
from .text_methods import CODE_POINT_COUNT

# For `double_digits`.
LETTER_E = 101


def format(value: object, spec: object = "", /) -> str:
    return format_value(value, text_argument(spec, "format() argument 2"))


def format_value(value: object, spec: str) -> str:
    if is_float(value):
        return format_float(value, spec)
    if is_int(value):
        return format_integer(value, spec)
    if is_text(value):
        return format_text(value, spec)
    method = special(value, "__format__")
    if method is ABSENT:
        if spec:
            raise TypeError(f"unsupported format string passed to {type_name(value)}.__format__")
        return text_of(value)
    result = plain(method(spec))
    if not is_text(result):
        raise TypeError(f"__format__ must return a str, not {type_name(result)}")
    return result


def aligned_text(text: str, width: int, fill: str, align: str) -> str:
    room = width - len(text)
    if room <= 0:
        return text
    if align == "<":
        return text + fill * room
    if align == "^":
        return fill * (room // 2) + text + fill * (room - room // 2)
    return fill * room + text


def aligned_number(prefix: str, digits: str, width: int, fill: str, align: str) -> str:
    if align == "=" or align == "0":
        return prefix + fill * (width - len(prefix) - len(digits)) + digits
    return aligned_text(prefix + digits, width, fill, align)


def grouped_digits(digits: str, separator: str, size: int, width: int) -> str:
    """With as many zeros first as it takes to fill the width."""
    if width > len(digits):
        digits = "0" * (width - (width - 1) // (size + 1) - len(digits)) + digits
    at = (len(digits) - 1) % size + 1
    text = digits[:at]
    while at < len(digits):
        text += separator + digits[at : at + size]
        at += size
    return text


def zero_filled_width(width: int, fill: str, align: str) -> int:
    return width if fill == "0" and (align == "=" or align == "0") else 0


def format_text(text: str, spec: str) -> str:
    if spec == "":
        return text
    fill, align, sign, has_z, is_alternate, width, separator, precision, kind = format_spec_of(spec, text)
    if kind != "" and kind != "s":
        refuse_format_code(kind, text)
    if separator:
        raise ValueError(f"Cannot specify '{separator}' with 's'.")
    if sign:
        raise ValueError(f"{'Space' if sign == ' ' else 'Sign'} not allowed in string format specifier")
    if has_z:
        raise ValueError("Negative zero coercion (z) not allowed in string format specifier")
    if is_alternate:
        raise ValueError("Alternate form (#) not allowed in string format specifier")
    if align == "=":
        raise ValueError("'=' alignment not allowed in string format specifier")
    return aligned_text(text if precision < 0 else text[:precision], width, fill, "<" if align in "0" else align)


def digits_for_code(number: int, code: str) -> str:
    digits = integer_digits(number, 2 if code == "b" else 8 if code == "o" else 16)
    return text_in_case(digits, UPPER_CASE) if code == "X" else digits


def character_for_format(code: int) -> str:
    if not 0 <= code < CODE_POINT_COUNT:
        raise OverflowError("%c arg not in range(0x110000)")
    return character(code)


def format_integer(value: int, spec: str) -> str:
    if spec == "":
        return text_of(value)
    fill, align, sign, has_z, is_alternate, width, separator, precision, kind = format_spec_of(spec, value)
    if kind not in "dnboxXc":
        if kind not in "eEfFgG%":
            refuse_format_code(kind, value)
        return format_float(value * 1.0, spec)
    if precision >= 0:
        raise ValueError("Precision not allowed in integer format specifier")
    if has_z:
        raise ValueError("Negative zero coercion (z) not allowed in integer format specifier")
    prefix = "-" if value < 0 else "" if sign == "-" else sign
    group = 3
    if kind in "dn":
        digits = integer_digits(+value, 10)
    elif kind == "c":
        if sign or is_alternate:
            option = "Sign" if sign else "Alternate form (#)"
            raise ValueError(f"{option} not allowed with integer format specifier 'c'")
        digits = character_for_format(+value)
    else:
        digits = digits_for_code(+value, kind)
        group = 4
        if is_alternate:
            prefix += "0" + kind
    if separator:
        digits = grouped_digits(digits, separator, group, zero_filled_width(width, fill, align) - len(prefix))
    return aligned_number(prefix, digits, width, fill, align)


def float_digits(value: float, code: str, precision: int, is_alternate: bool) -> str:
    """Its magnitude, for a code that is one of e, f and g in either case."""
    if precision > TEXT_END:
        raise ValueError("precision too big")
    places = 6 if precision < 0 else precision
    if code >= "e":
        return double_digits(value, code_point(code, 0), places, +is_alternate)
    return text_in_case(float_digits(value, text_in_case(code, LOWER_CASE), places, is_alternate), UPPER_CASE)


def untyped_float_digits(value: float, precision: int, is_alternate: bool) -> str:
    """As for `g`, except that there is always an exponent or a digit after the point."""
    if precision < 0 or not is_finite_float(value):
        digits = text_of(float_magnitude(value))
        return text_replace(digits, "e", ".e", 1) if is_alternate and "." not in digits else digits
    digits = float_digits(value, "g", precision, is_alternate)
    whole = decimals_at(digits, 0)
    if "e" in digits or len(whole) + 1 < len(digits):
        return digits
    if len(whole) < precision:
        return whole + ".0"
    shown = whole if is_alternate else text_strip(whole, RIGHT_SIDE, "0")
    return double_digits(value, LETTER_E, len(shown) - 1, +is_alternate)


def format_float(value: float, spec: str) -> str:
    if spec == "":
        return text_of(value)
    fill, align, sign, has_z, is_alternate, width, separator, precision, kind = format_spec_of(spec, value)
    if kind == "" or kind == "\0":
        digits = untyped_float_digits(value, precision, is_alternate)
    elif kind in "feEFgG":
        digits = float_digits(value, kind, precision, is_alternate)
    elif kind == "%":
        digits = float_digits(value * 100.0, "f", precision, is_alternate) + "%"
    elif kind == "n":
        digits = float_digits(value, "g", precision, is_alternate)
    else:
        refuse_format_code(kind, value)
    prefix = "" if sign == "-" else sign
    if has_minus_sign(value) and not (has_z and text_strip(digits, LEFT_SIDE, "0.eE+%") == ""):
        prefix = "-"
    whole = decimals_at(digits, 0) if separator else ""
    if whole:
        rest = digits[len(whole) :]
        room = zero_filled_width(width, fill, align) - len(prefix) - len(rest)
        digits = grouped_digits(whole, separator, 3, room) + rest
    return aligned_number(prefix, digits, width, fill, align)
