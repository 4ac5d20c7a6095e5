#lang python
# A double is rounded from all its digits, however many there are.
half = "1.00000000000000011102230246251565404236316680908203125"
print(float(half + "0" * 2000), float(half + "0" * 2000 + "1"))
print(float("0" * 3000 + "1.5"), float("0." + "0" * 3000 + "15e3001"), float("0" * 3000), float("1" * 3000 + "e-2999"))
print(float.fromhex("1.00000000000008" + "0" * 2000), float.fromhex("1.00000000000008" + "0" * 2000 + "1"))
print(int("0" * 3000 + "12"), int("1" * 62, 2))
# expect: 1.0 1.0000000000000002
# expect: 1.5 1.5 0.0 1.1111111111111112
# expect: 1.0 1.0000000000000002
# expect: 12 4611686018427387903
