#lang python
for text in "", "\t", "a\tbc\t\td", "ab\n\tc\rde\tf", "é😀\t|\n", "no tabs":
    print([text.expandtabs(size) for size in (4, 1, 0, -1)])
print("abcabc".translate({97: None, 98: "xy", 99: 0x1F600}), "abc".translate({98: True}) == "a\x01c", "".translate({}))
print(list(map(str.upper, "ab")), str.split("a b c", maxsplit=1), sorted(["b", "A"], key=str.lower))
for call in lambda: "a".translate({97: -1}), lambda: str.upper(1), lambda: str.upper():
    try:
        call()
    except (TypeError, ValueError) as error:
        print(error)
# expect: ['', '', '', '']
# expect: ['    ', ' ', '', '']
# expect: ['a   bc      d', 'a bc  d', 'abcd', 'abcd']
# expect: ['ab\n    c\rde  f', 'ab\n c\rde f', 'ab\nc\rdef', 'ab\nc\rdef']
# expect: ['é😀  |\n', 'é😀 |\n', 'é😀|\n', 'é😀|\n']
# expect: ['no tabs', 'no tabs', 'no tabs', 'no tabs']
# expect: xy😀xy😀 True 
# expect: ['A', 'B'] ['a', 'b c'] ['A', 'b']
# expect: character mapping must be in range(0x110000)
# expect: descriptor 'upper' for 'str' objects doesn't apply to a 'int' object
# expect: unbound method str.upper() needs an argument
