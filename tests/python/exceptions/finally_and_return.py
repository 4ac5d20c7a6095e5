#lang python
def overrides():
    try:
        return "try"
    finally:
        return "finally"


def value_is_fixed_first():
    x = 1
    try:
        return x
    finally:
        x = 2


def swallows():
    try:
        raise ValueError
    finally:
        return "swallowed"


def nested():
    try:
        try:
            return "value"
        finally:
            print("inner")
    finally:
        print("outer")


print(overrides(), value_is_fixed_first(), swallows(), nested())
# expect: inner
# expect: outer
# expect: finally 1 swallowed value
