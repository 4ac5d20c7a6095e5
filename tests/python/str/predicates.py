#lang python
tests = [str.isalpha, str.isalnum, str.isdecimal, str.isdigit, str.isnumeric, str.isspace, str.islower]
tests += [str.isupper, str.istitle, str.isidentifier, str.isascii, str.isprintable]
for s in "", "abc", "A1", "Ab Cd", "12", "-1", " \t\n", "_x", "é", "名", "²", "½", "٣", "\xa0":
    print(ascii(s), *[test.__name__[2:] for test in tests if test(s)])
    # expect: '' ascii printable
    # expect: 'abc' alpha alnum lower identifier ascii printable
    # expect: 'A1' alnum upper title identifier ascii printable
    # expect: 'Ab Cd' title ascii printable
    # expect: '12' alnum decimal digit numeric ascii printable
    # expect: '-1' ascii printable
    # expect: ' \t\n' space ascii
    # expect: '_x' lower identifier ascii printable
    # expect: '\xe9' alpha alnum lower identifier printable
    # expect: '\u540d' alpha alnum identifier printable
    # expect: '\xb2' alnum digit numeric printable
    # expect: '\xbd' alnum numeric printable
    # expect: '\u0663' alnum decimal digit numeric printable
    # expect: '\xa0' space
