import _circular

try:
    _circular.late
except AttributeError as error:
    print(str(error)[:28], str(error)[-17:])
late = 1
