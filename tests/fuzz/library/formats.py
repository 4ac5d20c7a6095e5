# The argument is a format string, of any of the kinds. Each must give a text, or raise what a bad format does.
import string
import sys

VALUES = (0, -1234567, True, 0.1, -1e300, float("nan"), "é😀", None)
# A format can reach only the attributes that the program names somewhere.
NAMED = {"a": (1.5).real, "b": [7, "x"]}


def attempt(function, *arguments, **keywords):
    try:
        result = function(*arguments, **keywords)
    except (ValueError, TypeError, LookupError, AttributeError, OverflowError, MemoryError) as error:
        print(ascii(error))
        return None
    assert type(result) is str
    print(len(result), ascii(result[:100]))
    return result


def main(text):
    for value in VALUES:
        alone = attempt(format, value, text)
        if "{" not in text and "}" not in text:
            assert alone == attempt(("{:" + text + "}").format, value)
        attempt(text.__mod__, (value,) * text.count("%"))
    attempt(text.__mod__, (8, 3, 0.5))
    attempt(text.__mod__, NAMED)

    quick = attempt(text.format, *VALUES, **NAMED)
    general = attempt(string.Formatter().format, text, *VALUES, **NAMED)
    assert quick is None or general is None or quick == general

    template = string.Template(text)
    assert attempt(template.substitute, NAMED) in (None, template.safe_substitute(NAMED))


main(sys.argv[1].removesuffix("\n"))
