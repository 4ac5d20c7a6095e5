getattr(1, "to_" + "bytes", None)  # expect-error: unsupported at 1:1
