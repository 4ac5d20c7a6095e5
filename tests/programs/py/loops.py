def digits(start: int, stop: int, step: int) -> int:
    seen = 0
    for i in range(start, stop, step):
        seen = 10 * seen + i
    return seen


print(digits(1, 8, 3), digits(8, 1, -3), digits(1, 8, -1), digits(8, 1, 1))  # expect: 147 852 0 0

# The variable keeps its last value, and assigning it does not change the count.
passes = 0
for i in range(3):
    i = i + 10
    passes += 1
print(i, passes)  # expect: 12 3
for i in range(0):
    pass
print(i)  # expect: 12

# The bounds are worked out once.
n = 3
for j in range(n):
    n += 1
print(n)  # expect: 6

for k in range(2):
    for k in range(5, 7):
        pass
    print(k)
# expect: 6
# expect: 6

found = 0
for a in range(1, 10):
    if a % 2 == 0:
        continue
    b = 0
    while True:
        b += 1
        if b == a:
            break
    found += b
    if found > 8:
        break
print(found, a)  # expect: 9 5

# A step past the last fixnum is no overflow.
for big in range(4611686018427387900, 4611686018427387903, 4611686018427387903):
    print(big)  # expect: 4611686018427387900


def first_square_above(limit: int) -> int:
    root = 0
    while True:
        root += 1
        if root * root > limit:
            return root * root


print(first_square_above(50))  # expect: 64
