print((-8) ** 2.0)  # expect: 64.0
(-8) ** 0.5  # expect-error: unsupported at 2:1
