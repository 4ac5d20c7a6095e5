def measure():
    return len("a"), later
