def last(items):
    items[-1] = items[0]
    return items


pair: tuple[int, bool] = last([(1, True), (2, False)])[-1]
for i in range(input_int(), 0, -8):
    print(i, pair[1], None)
last(pair)
