numbers = range(10**18)
print(len(numbers), numbers[-1], 10**17 in numbers)  # expect: 1000000000000000000 999999999999999999 True
print(numbers[::10**17][3], next(reversed(numbers)))  # expect: 300000000000000000 999999999999999999
