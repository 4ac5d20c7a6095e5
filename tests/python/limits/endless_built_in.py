# fuel: 100000
sum(iter(int, 1))  # expect-error: fuel
