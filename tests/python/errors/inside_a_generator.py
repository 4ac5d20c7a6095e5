#lang python
def reciprocals(numbers):
    for n in numbers:
        yield 1 / n


for x in reciprocals([2, 0]):
    print(x)  # expect: 0.5
# expect-error: exception at 4:15
