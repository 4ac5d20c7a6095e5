import re

for pattern in ("*", "a**", "^+", "a{3,2}", "(a", "a)", "[a", "[b-a]", r"[\d-a]", "a\\", r"\q", r"\x4", r"\400", r"\2",
                r"(a\1)", "(?P<1>a)", "(?P<a>)(?P<a>)", "(?P=a)", "(?P<a", "(?<x", "(?#a", "(?<=a+)", r"(?<=(a)\1)",
                "(?(2)a)", "()(?(1)a|b|c)", "a(?i)", "(?iz)", "(?i-i:a)", "(?au)", "(?-a:a)", "(?", "a\n b("):
    try:
        re.compile(pattern)
    except re.error as error:
        print(error)
# expect: nothing to repeat at position 0
# expect: multiple repeat at position 2
# expect: nothing to repeat at position 1
# expect: min repeat greater than max repeat at position 2
# expect: missing ), unterminated subpattern at position 0
# expect: unbalanced parenthesis at position 1
# expect: unterminated character set at position 0
# expect: bad character range b-a at position 1
# expect: bad character range \d-a at position 1
# expect: bad escape (end of pattern) at position 1
# expect: bad escape \q at position 0
# expect: incomplete escape \x4 at position 0
# expect: octal escape value \400 outside of range 0-0o377 at position 0
# expect: invalid group reference 2 at position 1
# expect: cannot refer to an open group at position 2
# expect: bad character in group name '1' at position 4
# expect: redefinition of group name 'a' as group 2; was group 1 at position 11
# expect: unknown group name 'a' at position 4
# expect: missing >, unterminated name at position 4
# expect: unknown extension ?<x at position 1
# expect: missing ), unterminated comment at position 0
# expect: look-behind requires fixed-width pattern
# expect: cannot refer to group defined in the same lookbehind subpattern at position 9
# expect: invalid group reference 2 at position 3
# expect: conditional backref with more than two branches at position 10
# expect: global flags not at the start of the expression at position 1
# expect: unknown flag at position 3
# expect: bad inline flags: flag turned on and off at position 5
# expect: bad inline flags: flags 'a', 'u' and 'L' are incompatible at position 4
# expect: bad inline flags: cannot turn off flags 'a', 'u' and 'L' at position 4
# expect: unexpected end of pattern at position 2
# expect: missing ), unterminated subpattern at position 4 (line 2, column 3)
for template in (r"\2", r"\g<a", r"\g<-1>", r"\g", r"\q"):
    try:
        re.sub("(a)", template, "")
    except re.error as error:
        print(error)
# expect: invalid group reference 2 at position 1
# expect: missing >, unterminated name at position 3
# expect: bad character in group name '-1' at position 3
# expect: missing < at position 2
# expect: bad escape \q at position 0
made = re.error("odd", "a\nbc", pos=3)
print(made.msg, repr(made.pattern), made.pos, made.lineno, made.colno, made.args, repr(re.error("plain")))
# expect: odd 'a\nbc' 3 2 2 ('odd at position 3 (line 2, column 2)',) error('plain')
