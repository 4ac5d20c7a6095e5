class Point:
    pass


try:
    Point().__dict__  # expect-error: unsupported at 6:5
except AttributeError:
    print("caught")
