# No handler sees a limit, and no `finally` runs for one.
try:
    "x" * 10**12  # expect-error: memory at 3:5
except BaseException:
    print("caught")
finally:
    print("finally")
