#lang python
x, s = 1.5, "a"
print(f"{x=} {s=} {s=!s} {x + 1 = } {x=:.2f} {s=:>3} {s=!r:>4} {len(s)==1=}")
# expect: x=1.5 s='a' s=a x + 1 = 2.5 x=1.50 s=  a s= 'a' len(s)==1=True
