print(hasattr("", "no_such_name"))  # expect: False
hasattr("", "encode")  # expect-error: unsupported at 2:1
