counts: dict[str, int] = {}
for word in "the quick brown fox jumps over the lazy dog".split():
    counts[word] = counts.get(word, 0) + 1
print(f"{len(counts)} words, from {sorted(counts)[0]}")
