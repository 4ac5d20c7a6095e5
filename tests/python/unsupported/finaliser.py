class Resource:  # expect-error: unsupported at 1:1
    def __del__(self):
        print("closed")
