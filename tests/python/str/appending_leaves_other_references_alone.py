#lang python
def build():
    s, kept = "", []
    for c in "abé😀":
        s += c
        kept.append(s)
    branch = kept[1]
    branch += "!"
    s += s
    return kept, branch, s


print(build())  # expect: (['a', 'ab', 'abé', 'abé😀'], 'ab!', 'abé😀abé😀')
text = ""
for i in range(5000):
    text += str(i % 10)
    if i == 2:
        table = {text: "key"}
print(len(text), text[-3:], table)  # expect: 5000 789 {'012': 'key'}
