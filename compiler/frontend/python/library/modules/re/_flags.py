# The flags: as bits, and as a pattern writes them.
from ...core.errors import unsupported
from ...core.routines import text_is
from ...core.text_arguments import IS_ALPHA
from ._source import _Source

_TEMPLATE_BIT = 1
_IGNORECASE_BIT = 2
_LOCALE_BIT = 4
_MULTILINE_BIT = 8
_DOTALL_BIT = 16
_UNICODE_BIT = 32
_VERBOSE_BIT = 64
_DEBUG_BIT = 128
_ASCII_BIT = 256

# In the order of the bits. DEBUG has none.
_FLAG_LETTERS = ("t", "i", "L", "m", "s", "u", "x", None, "a")


def _flag_of_letter(source: _Source, letter: str, expected: str) -> int:
    if letter not in _FLAG_LETTERS:
        source._refuse("unknown flag" if text_is(letter, IS_ALPHA) else f"missing {expected}", len(letter))
    return 1 << _FLAG_LETTERS.index(letter)


def _read_flags(source: _Source, letter: str, flags: int) -> tuple[int, bool]:
    """Reads on from the first letter of `(?i-s:` or `(?i)`. Gives the new flags, and whether they are global."""
    alphabets = _ASCII_BIT | _UNICODE_BIT | _LOCALE_BIT
    added = removed = 0
    while letter != "-" and letter != ":" and letter != ")":
        flag = _flag_of_letter(source, letter, "-, : or )")
        if flag == _LOCALE_BIT:
            source._refuse("bad inline flags: cannot use 'L' flag with a str pattern", 0)
        added |= flag
        if flag & alphabets and added & alphabets != flag:
            source._refuse("bad inline flags: flags 'a', 'u' and 'L' are incompatible", 0)
        letter = source._take()
    if letter == ")":
        return flags | added, True
    if added & _TEMPLATE_BIT:
        source._refuse("bad inline flags: cannot turn on global flag", 1)
    if letter == "-":
        letter = source._take()
        while letter != ":" or not removed:
            removed |= _flag_of_letter(source, letter, ":" if removed else "flag")
            if removed & alphabets:
                source._refuse("bad inline flags: cannot turn off flags 'a', 'u' and 'L'", 0)
            letter = source._take()
    if removed & _TEMPLATE_BIT:
        source._refuse("bad inline flags: cannot turn off global flag", 1)
    if added & removed:
        source._refuse("bad inline flags: flag turned on and off", 1)
    if added & alphabets:
        removed |= alphabets & ~added
    return (flags | added) & ~removed, False


def _checked_flags(flags: int) -> int:
    """Those of a whole pattern."""
    if flags & _LOCALE_BIT:
        raise ValueError("cannot use LOCALE flag with a str pattern")
    if flags & _ASCII_BIT and flags & _UNICODE_BIT:
        raise ValueError("ASCII and UNICODE flags are incompatible")
    if flags & (_TEMPLATE_BIT | _DEBUG_BIT):
        unsupported(f"Lockstep lacks the flag `re.{'DEBUG' if flags & _DEBUG_BIT else 'TEMPLATE'}`")
    if not -0x80000000 <= flags <= 0x7FFFFFFF:
        raise OverflowError("Python int too large to convert to C int")
    return flags if flags & _ASCII_BIT else flags | _UNICODE_BIT
