import string

print(string.ascii_letters, string.hexdigits, string.octdigits)
# expect: abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ 0123456789abcdefABCDEF 01234567
print(string.punctuation, repr(string.whitespace), len(string.printable), string.printable[8:12])
# expect: !"#$%&'()*+,-./:;<=>?@[\]^_`{|}~ ' \t\n\r\x0b\x0c' 100 89ab
print(string.capwords("  it's a  dOG "), string.capwords("a-b c", "-"))  # expect: It's A Dog A-B c
