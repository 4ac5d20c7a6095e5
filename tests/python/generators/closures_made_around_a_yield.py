def make():
    for _ in range(2):
        yield (x for x in (yield)), (n for n in range((yield))), lambda a=(yield): a, [lambda: j for j in (yield)]


maker = make()
made = []
for value in 1, 2:
    next(maker)
    made.append([maker.send(sent) for sent in ([value], value, value, [value])][-1])
for items, numbers, default, (last,) in made:
    print(list(items), list(numbers), default(), last())
# expect: [1] [0] 1 1
# expect: [2] [0, 1] 2 2
