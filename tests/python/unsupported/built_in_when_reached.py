def unused():
    return open("file")


print("before")  # expect: before
eval("1")  # expect-error: unsupported at 6:1
