# From a seed to the key that starts the generator: the 32-bit words of a number, lowest first.
from typing import Any

from ...core.errors import unsupported
from ...core.holders import plain
from ...core.primitives import code_point, hash_of, list_append, list_resize
from ...core.protocols import as_index
from ._sha512 import _sha512, _words_of
from ._twister import _WORD_MASK


def _trimmed(key: list[int]) -> list[int]:
    while len(key) > 1 and key[-1] == 0:
        list_resize(key, len(key) - 1)
    return key


def _key_of_integer(seed: int) -> list[int]:
    """Of its magnitude, which may not be a fixnum."""
    low = (~seed & _WORD_MASK) + 1 if seed < 0 else seed & _WORD_MASK
    return _trimmed([low & _WORD_MASK, ((~seed if seed < 0 else seed) >> 32) + (low >> 32)])


def _utf8(text: str) -> list[int]:
    octets: list[int] = []
    for at in range(len(text)):
        point = code_point(text, at)
        if 0xD800 <= point <= 0xDFFF:
            unsupported("Lockstep lacks a seed that has a surrogate")
        following = 0 if point < 0x80 else 1 if point < 0x800 else 2 if point < 0x10000 else 3
        list_append(octets, (0, 0xC0, 0xE0, 0xF0)[following] | point >> 6 * following)
        for left in range(following - 1, -1, -1):
            list_append(octets, 0x80 | (point >> 6 * left) & 0x3F)
    return octets


def _key_of_text(text: str) -> list[int]:
    """The number's bytes are those of the text, and then those of its digest."""
    octets = _utf8(text)
    return _trimmed((_words_of([0] * (-len(octets) % 4) + octets) + _sha512(octets))[::-1])


def _old_key_of_text(text: str) -> list[int]:
    """Python 2's hash of it."""
    low = code_point(text, 0) << 7 if text else 0
    high = 0
    for at in range(len(text)):
        low *= 1000003
        high = (high * 1000003 + (low >> 32)) & _WORD_MASK
        low = low & _WORD_MASK ^ code_point(text, at)
    return _trimmed([low ^ len(text), high])


def _key_of(seed: Any, version: object) -> list[int]:
    if isinstance(seed, int):
        return _key_of_integer(as_index(seed))
    if isinstance(seed, str) and (version == 1 or version == 2):
        return _old_key_of_text(plain(seed)) if version == 1 else _key_of_text(plain(seed))
    if not isinstance(seed, (float, str)):
        raise TypeError("The only supported seed types are: None,\nint, float, str, bytes, and bytearray.")
    hashed = hash_of(seed)
    return _trimmed([hashed & _WORD_MASK, hashed >> 32 & _WORD_MASK])
