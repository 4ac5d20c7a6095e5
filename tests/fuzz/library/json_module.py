# The argument is JSON. What is read must be written in one way by both writers, and then be read back the same.
import json
import sys


def check_writing(value, **options):
    written = json.dumps(value, **options)
    assert written == "".join(json.JSONEncoder(**options).iterencode(value))
    assert json.dumps(json.loads(written), **options) == written
    return written


def main(text):
    try:
        value = json.loads(text, strict=len(text) % 4 != 0)
    except json.JSONDecodeError as error:
        assert 0 <= error.pos <= len(text)
        print(error)
        return
    written = check_writing(value)
    assert written.isascii() and written.isprintable()
    check_writing(value, indent=1, sort_keys=True, ensure_ascii=False)
    print(written, ascii(json.loads(written, object_pairs_hook=tuple, parse_float=str, parse_int=str)))


main(sys.argv[1])
