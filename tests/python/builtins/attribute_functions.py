#lang python
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


def show_class(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__)


class Box:
    pass


box = Box()
print(setattr(box, "si" + "ze", 3), box.size, hasattr(box, "size"), getattr(box, "colour", "none"))
# expect: None 3 True none
setattr(box, "not a name", 1)
print(getattr(box, "not a name"), delattr(box, "size"), hasattr(box, "size"))  # expect: 1 None False
show(lambda: getattr(box, "size"))  # expect: AttributeError: 'Box' object has no attribute 'size'
show_class(lambda: delattr(box, "size"))  # expect: AttributeError
show_class(lambda: getattr(box, 5))  # expect: TypeError
