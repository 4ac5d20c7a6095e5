#lang python
for x in [1, 2]:
    pass
else:
    print("finished", x)  # expect: finished 2
for x in []:
    pass
else:
    print("empty")  # expect: empty
for x in [1, 2]:
    break
else:
    print("never")
n = 2
while n:
    n -= 1
    continue
else:
    print("while finished")  # expect: while finished
while True:
    break
else:
    print("never")
