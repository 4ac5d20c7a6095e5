#lang python
name, width, digits, value = "é", 8, 2, 3.14159
print(f"{name!s} {name!r} {name!a} [{name!r:>5}] {value:}")  # expect: é 'é' '\xe9' [  'é'] 3.14159
print(f"[{value:{width}.{digits}f}] [{name:{'*'}^{width - 3}}] [{width:{'03'}}] [{width:=5}] [{width::>3}]")
# expect: [    3.14] [**é**] [008] [    8] [::8]
print(f"{255:#x} {1234567:,} {0.256:.1%} {None} {None!s:>5}")
# expect: 0xff 1,234,567 25.6% None  None
