#lang python
print(["plain", "it's", 'say "hi"', "both ' and \"", "\\", ""])
# expect: ['plain', "it's", 'say "hi"', 'both \' and "', '\\', '']
print(["\n\t\r", "\x00\x1b\x7f", "\x80\xa0\xad", "\u200b\u2028", "\ue000", "\U0010ffff"])
# expect: ['\n\t\r', '\x00\x1b\x7f', '\x80\xa0\xad', '\u200b\u2028', '\ue000', '\U0010ffff']
print(["é", "名", "😀"], ascii("é名😀"), ascii(["é"]))  # expect: ['é', '名', '😀'] '\xe9\u540d\U0001f600' ['\xe9']
print(str(), str(None), str([1, "a"]), str("a"), repr(repr("a")))  # expect:  None [1, 'a'] a "'a'"
