[0] * 10**12  # expect-error: memory at 1:1
