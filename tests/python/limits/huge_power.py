print(1 ** 10**18, (-1) ** (10**18 + 1), 0 << 10**9)  # expect: 1 -1 0
2 ** 10**9  # expect-error: overflow at 2:1
