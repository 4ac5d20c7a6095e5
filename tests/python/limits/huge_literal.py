print("before")  # expect: before
print(4611686018427387904)  # expect-error: overflow at 2:7
