#lang python
# input: Ada Lovelace
# input:   padded
# input: 3 4
# input:
# input: né 😀


def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__ + ":", error)


print(input("Name? "))  # expect: Name? Ada Lovelace
print(repr(input()), sum(map(int, input().split())), repr(input()), len(input()))  # expect: '  padded' 7 '' 4
show(lambda: input())  # expect: EOFError: EOF when reading a line
