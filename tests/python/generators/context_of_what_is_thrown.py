#lang python
def in_handler():
    try:
        raise KeyError("own")
    except KeyError:
        yield


def in_finally():
    try:
        pass
    finally:
        yield
        raise TypeError("later")


def delegating():
    try:
        raise IndexError("outer")
    finally:
        yield from in_finally()


def context(generator, resume):
    try:
        raise OSError("when it was started")
    except OSError:
        next(generator)
    try:
        try:
            raise NameError("when it was resumed")
        except NameError:
            resume(generator)
    except (TypeError, ValueError) as error:
        print(repr(error.__context__))


def throw(generator):
    generator.throw(ValueError())


context(in_handler(), throw)  # expect: KeyError('own')
context(in_finally(), throw)  # expect: None
context(in_finally(), next)  # expect: NameError('when it was resumed')
context(delegating(), throw)  # expect: IndexError('outer')
