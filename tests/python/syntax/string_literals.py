#lang python
print('single', "double", '''tri'ple''', """tri"ple""", u"plain")  # expect: single double tri'ple tri"ple plain
print(repr("\a\b\f\n\r\t\v\\\'\"\0"))  # expect: '\x07\x08\x0c\n\r\t\x0b\\\'"\x00'
print("\101\x42\u0043\U00000044", len("\1011"), len("\x411"))  # expect: ABCD 2 2
print(r"\n\t", R'\'', len(r"\\"))  # expect: \n\t \' 2
print("a" 'b' """c""" r"\d")  # expect: abc\d
print(repr("""one
  two\
three"""))
# expect: 'one\n  twothree'
print("joined \
up")
# expect: joined up
print("# not a comment")
# expect: # not a comment
