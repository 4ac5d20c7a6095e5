class Meta(type):  # expect-error: unsupported at 1:1
    pass
