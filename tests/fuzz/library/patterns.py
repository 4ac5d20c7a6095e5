# The argument is a pattern, a text and a replacement, with `~` between. The ways to match must agree with each other.
import re
import sys


def check_matches(pattern, text):
    matches = list(pattern.finditer(text))
    print([(each.regs, each.lastindex) for each in matches])

    # A search passes over the places where it thinks that no match can start, and `match` does not.
    first = next((found for at in range(len(text) + 1) if (found := pattern.match(text, at))), None)
    assert (first and first.regs) == (matches[0].regs if matches else None)

    whole = pattern.fullmatch(text)
    assert whole is None or whole.span() == (0, len(text))
    assert len(pattern.findall(text)) == len(matches)
    assert len(pattern.split(text)) == 1 + len(matches) * (1 + pattern.groups)
    assert pattern.subn(r"\g<0>", text) == (text, len(matches))


def check_replacement(pattern, text, template):
    try:
        replaced = pattern.sub(template, text)
    except (re.error, IndexError) as error:
        print(error)
    else:
        assert replaced == pattern.sub(lambda found: found.expand(template), text)


def main(source, text="", template="", *_):
    assert re.fullmatch(re.escape(source), source, re.VERBOSE)
    try:
        pattern = re.compile(source)
    except re.error as error:
        assert error.pos is None or 0 <= error.pos <= len(source)
    except (OverflowError, ValueError) as error:
        assert "too large" in str(error) or "incompatible" in str(error)
    else:
        check_matches(pattern, text)
        check_replacement(pattern, text, template)


main(*sys.argv[1].split("~"))
