# arith: mod:13
# A range counts without reduction, and a literal index names a place.
passes = 0
for i in range(0, 12, 5):
    passes += 1
print(passes, i, (1, 2, 3)[-1], 7 + 8)  # expect: 3 10 3 2
