#lang python
import _listed


def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


try:
    from _listed import absent
except Exception as error:
    print(type(error).__name__)  # expect: ImportError
show(lambda: _listed.absent)  # expect: AttributeError: module '_listed' has no attribute 'absent'
print(getattr(_listed, "absent", "default"))  # expect: default
