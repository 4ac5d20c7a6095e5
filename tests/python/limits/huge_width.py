print(f"{1:{10**12}}")  # expect-error: memory
