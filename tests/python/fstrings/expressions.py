#lang python
x, d = 3, {"k": [1, 2], ":": "colon", "}": "brace"}
print(f"{x} {x + 1} {d['k'][-1]} {d['k'][:1]} {d[':']} {d['}']} { x }")  # expect: 3 4 2 [1] colon brace 3
print(f"{x != 3} {x == 3} {x >= 3} {'a' if x else 'b'} {(lambda: 7)()} {(y := 5)} {y} {x, y}")
# expect: False True True a 7 5 5 (3, 5)
print(f"{[n for n in range(x)]} { {1: 2}[1] } {f'{x}'} {'!r'}")  # expect: [0, 1, 2] 2 3 !r
print(f"{{}} {{{x}}} {{x}}", F"{x}" "{x}" f"{x}", rf"\n{x}", [f"", f"\t{x}"])
# expect: {} {3} {x} 3{x}3 \n3 ['', '\t3']
print(f"""{x +
    1} "quoted" {d["k"]}""")
# expect: 4 "quoted" [1, 2]
