#lang python
def memoise(f):
    cache = {}

    def wrapper(*args):
        wrapper.calls += 1
        if args not in cache:
            cache[args] = f(*args)
        return cache[args]

    wrapper.calls = 0
    return wrapper


@memoise
def fib(n):
    return n if n < 2 else fib(n - 1) + fib(n - 2)


print(fib(80), fib.calls, fib.__name__)  # expect: 23416728348467685 159 wrapper
