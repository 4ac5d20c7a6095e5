# input: 1 2 0 7
a = [10, 20, 30]
a[-1] += input_int()
print(a[2], a[-3], len(a), len(()), len([0] * -2), len(2 * [1, 2]))  # expect: 31 10 3 0 0 4

# The value comes before the index.
a[input_int()] = input_int()
print(a[0], a[2])  # expect: 2 31

# All the elements are read before any is stored.
pair = [1, 2]
pair[1], pair[0] = pair
print(pair[0], pair[1])  # expect: 2 1

(x, y), z = (1, True), int(input())
print(x, y, z)  # expect: 1 True 7
first = second = [0]
first[0] = 5
print(second[0], first is second, first is not [5], first == [5])  # expect: 5 True True True

rows = [[0] * 2] * 2
rows[0][1] = 9
print(rows[1][1])  # expect: 9
print((1, [True, False]) == (1, [True, False]), (1, (2,)) != (1, (3,)), [1] == [1, 1])  # expect: True True False

empty: list[int] = []
steps: list[Callable[[int], int]] = [lambda n: n + 1, lambda n: n * 2]
print(len(empty), steps[1](steps[0](20)), (4, 5)[1 - x])  # expect: 0 42 4
