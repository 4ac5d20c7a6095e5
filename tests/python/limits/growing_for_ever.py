# max-heap: 1M
items = []
while True:
    items.append([len(items)])  # expect-error: memory
