#lang python
items = [1]
items.append(items)
table = {"items": items}
table["table"] = table
pair = ([],)
pair[0].append(pair)
print(items, table, pair, items == items)  # expect: [1, [...]] {'items': [1, [...]], 'table': {...}} ([(...)],) True
shared = [0]
print([shared, shared])  # expect: [[0], [0]]
