#lang python
def show_class(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__)


for error in ValueError(), ValueError("a"), ValueError("a", 2), ValueError(None), KeyError("k"), KeyError(1, 2):
    print([str(error), repr(error), error.args])
    # expect: ['', 'ValueError()', ()]
    # expect: ['a', "ValueError('a')", ('a',)]
    # expect: ["('a', 2)", "ValueError('a', 2)", ('a', 2)]
    # expect: ['None', 'ValueError(None)', (None,)]
    # expect: ["'k'", "KeyError('k')", ('k',)]
    # expect: ['(1, 2)', 'KeyError(1, 2)', (1, 2)]
error = Exception("old")
error.args = ("new",)
error.extra = 5
print(error, error.extra, error == Exception("new"), f"{error} {error!r}")  # expect: new 5 False new Exception('new')
print(StopIteration().value, StopIteration(3).value, SystemExit(2).code, SystemExit().code)  # expect: None 3 2 None
print(error.with_traceback(None) is error, error.__cause__, error.__context__)  # expect: True None None
show_class(lambda: ValueError(message="x"))  # expect: TypeError
