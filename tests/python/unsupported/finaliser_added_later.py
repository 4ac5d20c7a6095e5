class Resource:
    pass


Resource.__del__ = print  # expect-error: unsupported at 5:1
