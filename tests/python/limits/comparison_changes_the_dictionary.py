class Key:
    def __hash__(self):
        return 1

    def __eq__(self, other):
        table.clear()
        return True


table = {Key(): 1}
print(Key() in table, len(table))  # expect: False 0
table[Key()] = 1
table[Key()] = 2
print(list(table.values()))  # expect: [2]
table = {Key()}
print(table == {Key()}, table)  # expect: True set()
