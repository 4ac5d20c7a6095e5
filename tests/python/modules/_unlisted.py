import math

public = "public"
_private = "private"


def len(x):
    return "the module's len"


def measure(x):
    return len(x)
