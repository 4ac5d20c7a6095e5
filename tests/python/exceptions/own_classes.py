#lang python
class AppError(Exception):
    pass


class NotFound(AppError):
    def __init__(self, key):
        super().__init__(f"{key} is missing")
        self.key = key


class NoSuper(AppError):
    def __init__(self, code, text):
        self.code = code


class Worded(KeyError):
    def __str__(self):
        return "worded " + super().__str__()


for error in AppError("plain"), NotFound("id"), NoSuper(404, "gone"), Worded("k"):
    try:
        raise error
    except (AppError, LookupError) as caught:
        print(caught, repr(caught), caught.args)
        # expect: plain AppError('plain') ('plain',)
        # expect: id is missing NotFound('id is missing') ('id is missing',)
        # expect: (404, 'gone') NoSuper(404, 'gone') (404, 'gone')
        # expect: worded 'k' Worded('k') ('k',)
try:
    raise NotFound
except Exception as error:
    print(type(error).__name__)  # expect: TypeError
