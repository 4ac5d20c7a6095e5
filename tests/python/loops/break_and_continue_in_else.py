#lang python
for i in range(5):
    for j in range(3):
        if i * j == 4:
            break
    else:
        print("none in row", i)
        # expect: none in row 0
        # expect: none in row 1
        continue
    print("found", i, j)  # expect: found 2 2
    break
while True:
    while False:
        pass
    else:
        break
    print("never")
print("out")  # expect: out
