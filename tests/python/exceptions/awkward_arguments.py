#lang python
import copy


class Word(str):
    pass


print(OSError(13, None), type(OSError(True, "x")))  # expect: [Errno 13] None <class 'PermissionError'>
error = StopIteration([1])
error.add_note(Word("a note"))
twin = copy.deepcopy(error)
print(twin.value, twin.value is error.value, twin.__notes__)  # expect: [1] False ['a note']
