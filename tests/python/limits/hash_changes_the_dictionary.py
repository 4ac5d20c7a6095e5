class Key:
    def __hash__(self):
        table.update({n: n for n in range(len(table), len(table) + 20)})
        return -5


table = {}
key = Key()
table[key] = "found"
print(table[key], len(table))  # expect: found 41
