class Stack(list):  # expect-error: unsupported at 1:1
    pass
