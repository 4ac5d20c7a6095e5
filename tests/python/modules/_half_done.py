try:
    print(value)
except NameError:
    print("fresh")
value = 1
raise ValueError()
