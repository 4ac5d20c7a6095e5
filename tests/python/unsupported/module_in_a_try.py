try:
    import numpy  # expect-error: unsupported at 2:5
except ImportError:
    print("no numpy")
