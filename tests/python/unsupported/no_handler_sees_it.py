try:
    vars()  # expect-error: unsupported at 2:5
except BaseException:
    print("caught")
finally:
    print("finally")
