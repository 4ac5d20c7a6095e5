import re

print(re.findall(r"\d+", "1 22"), re.findall(r"(\d)\d", "12 34"), re.findall("(a)|(b)", "ab"))
# expect: ['1', '22'] ['1', '3'] [('a', ''), ('', 'b')]
print([found.span() for found in re.finditer("|a", "aa")], re.findall(r"\b|\w+", "a bc"))
# expect: [(0, 0), (0, 1), (1, 1), (1, 2), (2, 2)] ['', 'a', '', '', 'bc', '']
print(re.split(",", "a,b,,c", maxsplit=2), re.split("(-)|(,)", "a-b"), re.split("x*", "axb"))
# expect: ['a', 'b', ',c'] ['a', '-', None, 'b'] ['', 'a', '', 'b', '']
print(re.sub("x*", "-", "abxd"), re.subn("a", "b", "aaa", count=2), re.sub("a", "b", "aa", -1))
# expect: -a-b--d- ('bba', 2) aa
print(re.sub(r"(?P<k>\w)=(\d)?", r"\2:\g<k>\g<0>\101\-", "a=1 b="), repr(re.sub("a", r"\n\\", "a")))
# expect: 1:aa=1A\- :bb=A\- '\n\\'
print(re.sub(r"\d+", lambda found: str(2 * int(found[0])), "1 21 3", 2), re.sub("a", lambda found: None, "bab"))
# expect: 2 42 3 bb
word = re.compile(r"^\w+|(?<=-)\w+$")
print(word.search("ab-cde", 1), word.search("ab-cde", 3, 5), word.match("ab", -5, 99), word.search("ab", 2, 1))
# expect: <re.Match object; span=(3, 6), match='cde'> <re.Match object; span=(3, 5), match='cd'> <re.Match object; span=(0, 2), match='ab'> None
print(word.findall("ab-cde", pos=1, endpos=4), [each.pos for each in word.finditer("ab-c", 1)])  # expect: ['c'] [1]
steps = re.finditer("a", "ab")
print(next(steps), next(steps, None), next(steps, None))  # expect: <re.Match object; span=(0, 1), match='a'> None None
print(re.escape("a.b c_é-[1]"))  # expect: a\.b\ c_é\-\[1\]
