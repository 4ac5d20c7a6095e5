class Odd(Exception):
    def __new__(cls):
        return 1


try:
    raise Odd
except TypeError as error:
    print(str(error)[-38:])  # expect: ce of BaseException, not <class 'int'>
