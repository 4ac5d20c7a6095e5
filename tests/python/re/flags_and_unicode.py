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
