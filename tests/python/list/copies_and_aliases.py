#lang python
inner = [0]
items = [inner, 1]
copies = [items.copy(), items[:], list(items), items + [], items * 1, [*items]]
print([c is items for c in copies], all(c[0] is inner for c in copies))
# expect: [False, False, False, False, False, False] True
grid = [[0] * 2] * 2
grid[0][0] = 1
print(grid, [1] * -1, 2 * [1, 2], list(), [0, *"ab", *range(2)])
# expect: [[1, 0], [1, 0]] [] [1, 2, 1, 2] [] [0, 'a', 'b', 0, 1]
alias = items
items = items + [2]
alias.reverse()
print(items, alias)  # expect: [[0], 1, 2] [1, [0]]
