#lang python
ages = {"ada": 36}
print(ages["ada"] + ages["alan"])
# expect-error: exception at 3:21
