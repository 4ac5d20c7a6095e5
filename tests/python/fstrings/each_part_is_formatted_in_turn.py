#lang python
items = [1]
print(f"{items} {items.append(2)} {items} {items.pop()} {items}")  # expect: [1] None [1, 2] 2 [1]


class Noisy:
    def __format__(self, spec):
        print("format", spec)
        return spec


print(f"{Noisy():a}{print('between')}{Noisy():b}")
# expect: format a
# expect: between
# expect: format b
# expect: aNoneb
