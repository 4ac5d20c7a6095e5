import re

print(re.findall("a.b", "a\nb A-B", re.I | re.S), re.findall("(?i:a)b(?-i:c)", "Abc ABc AbC"))
# expect: ['a\nb', 'A-B'] ['Abc']
print(re.findall("(?x) a \\  [ #] # a comment \n b+", "a #bb"), re.findall("(?x: a b ) c", "ab c"))
# expect: ['a #bb'] ['ab c']
print(re.findall(r"\w+", "naïve λόγος ٣"), re.findall(r"\w+", "naïve λόγος ٣", re.A))
# expect: ['naïve', 'λόγος', '٣'] ['na', 've']
print(re.findall(r"\d", "1٣²"), re.split(r"\s", "a\u2003b\x1cc"), re.findall(r"(?a)\W(?u:\w)", "éé"))
# expect: ['1', '٣'] ['a', 'b', 'c'] ['éé']
print(ascii(re.findall("[a-z]", "\u0130\u0131\u017f\u212aÉ", re.I)), re.findall("(?ai)[ké]", "K\u212aÉ"))
# expect: ['\u0130', '\u0131', '\u017f', '\u212a'] ['K']
print(re.findall("(?i)σ", "Σσς"), re.findall("(?i)[^é]", "Ééa"), re.findall("(?i)ǆ", "Ǆǅǆ"))
# expect: ['Σ', 'σ', 'ς'] ['a'] ['Ǆ', 'ǅ', 'ǆ']
print(re.findall(r"(?i)(é)\1", "éÉ"), re.findall(r"(?ai)(é)\1", "éÉ"), re.findall("[😀-😏]+", "a😁😂"))
# expect: ['é'] [] ['😁😂']
print(re.compile("(?s)a", re.M | re.I), re.compile("a").flags, re.compile("a", re.A).flags)
# expect: re.compile('(?s)a', re.IGNORECASE|re.MULTILINE|re.DOTALL) 32 256
print(re.I, repr(re.M | re.I), re.NOFLAG, re.S | 1024, 2 | re.M, ~re.I & re.M, f"{re.I} {re.I:d}")
# expect: re.IGNORECASE re.IGNORECASE|re.MULTILINE re.NOFLAG re.DOTALL|0x400 re.IGNORECASE|re.MULTILINE re.MULTILINE re.IGNORECASE 2
print(re.I == 2, re.I + 1, isinstance(re.I, int), re.I in re.I | re.M, list(re.M | re.A), re.X.name, re.X.value)
# expect: True 3 True True [re.ASCII, re.MULTILINE] VERBOSE 64
print(re.RegexFlag(10) is re.I | re.M, re.RegexFlag["S"], re.RegexFlag.A, type(re.I), bool(re.NOFLAG), {2: 1}[re.I])
# expect: True re.DOTALL re.ASCII <flag 'RegexFlag'> False 1


class Word(str):
    pass


print(re.sub(Word("a"), Word("b"), Word("cat")), re.escape(Word("a.")), re.match("(?P<a>.)", "x")[Word("a")])
# expect: cbt a\. x
