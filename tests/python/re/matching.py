import re


def spans(pattern, text):
    found = re.search(pattern, text)
    return found and (found.regs, found.lastindex)


print(spans(r"(\w+)@(\w+)\.com", "to ann@example.com"))  # expect: (((3, 18), (3, 6), (7, 14)), 2)
print(spans("a|ab|abc", "abc"), re.fullmatch("a|ab|abc", "abc"))
# expect: (((0, 1),), None) <re.Match object; span=(0, 3), match='abc'>
print(spans("<.+>", "<a><b>"), spans("<.+?>", "<a><b>"), spans("<.++>", "<a><b>"))
# expect: (((0, 6),), None) (((0, 3),), None) None
print(spans("(ab){2,3}", "abababab"), spans("(ab){2,3}?", "abababab"))
# expect: (((0, 6), (4, 6)), 1) (((0, 4), (2, 4)), 1)
print(spans("(?>a|ab)c", "abc"), spans("(?:a|ab){2}+", "aba"), spans("(?:ab)++c", "ababc"))
# expect: None None (((0, 5),), None)
print(spans("(?:(a)|(b))*", "ab"), spans("((a)b)", "ab"))
# expect: (((0, 2), (0, 1), (1, 2)), 2) (((0, 2), (0, 2), (0, 1)), 1)
print(spans("(a*)*", "aab"), spans("(a*)+?b", "aab"), spans("(|a){3}b", "ab"))
# expect: (((0, 2), (2, 2)), 1) (((0, 3), (0, 2)), 1) (((0, 2), (0, 1)), 1)
print(spans(r"(.)\1", "abccd"), spans("(?P<q>['|]).*?(?P=q)", "x|a'b|"), spans(r"(a)?\1", "b"))
# expect: (((2, 4), (2, 3)), 1) (((1, 6), (1, 2)), 1) None
print(spans(r"(<)?\w+(?(1)>|$)", "<ab>"), spans(r"^(<)?\w+(?(1)>|$)", "<ab"))  # expect: (((0, 4), (0, 1)), 1) None
print(spans("a(?=(b))", "acab"), spans("a(?!(b))", "abac"))  # expect: (((2, 3), (3, 4)), 1) (((2, 3), (-1, -1)), None)
print(spans("(?<=ab|cd)e", "ecde"), spans("(?<!a)b", "abb"), spans("(?<!a)b", "b"))
# expect: (((3, 4),), None) (((2, 3),), None) (((0, 1),), None)
print(spans("a$", "a\n"), spans(r"a\Z", "a\n"), spans("(?m)^b$", "a\nb\nc"), spans("^b", "a\nb"))
# expect: (((0, 1),), None) None (((2, 3),), None) None
print(spans(r"\bis\b", "this is"), spans(r"\Bis", "is this"), spans(r"\B", ""))
# expect: (((5, 7),), None) (((5, 7),), None) None
print(spans("[]a-c-]+", "x]b-"), spans(r"[^\W\d]+", "12ab3"), spans(r"[\b\101]+", "A\b"))
# expect: (((1, 4),), None) (((2, 4),), None) (((0, 2),), None)
print(spans(r"\x41\u0042\103\0", "ABC\0"), spans("a{,2}{x}{}", "aaa{x}{}"), spans("a(?#note)+", "aa"))
# expect: (((0, 4),), None) (((1, 8),), None) (((0, 2),), None)
print(spans("(?:a|b)*c", "ab" * 5000 + "c"), spans("a{70000}", "a" * 70001))
# expect: (((0, 10001),), None) (((0, 70000),), None)
