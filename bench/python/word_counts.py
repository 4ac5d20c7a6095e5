"""Counts the words and pairs of words in a text, and reports the commonest."""
from collections import Counter, defaultdict

SYLLABLES = ["ka", "lo", "mi", "ren", "tu", "sha", "vor", "e", "ni", "qua", "bel", "do"]


def make_text(lines: int) -> str:
    state = 7
    made = []
    for _ in range(lines):
        words = []
        for _ in range(9):
            state = (state * 1103515245 + 12345) % 2147483648
            word = "".join(SYLLABLES[(state >> shift) % 12] for shift in range(8, 12 + state % 9, 4))
            words.append(word.capitalize() + "," if state % 11 == 0 else word)
        made.append(" ".join(words) + ".")
    return "\n".join(made)


def report(text: str) -> str:
    counts: Counter[str] = Counter()
    followers: defaultdict[str, list[str]] = defaultdict(list)
    lengths: dict[int, int] = {}
    for line in text.splitlines():
        words = [word.strip(".,").lower() for word in line.split()]
        counts.update(words)
        for first, second in zip(words, words[1:]):
            followers[first].append(second)
        for word in words:
            lengths[len(word)] = lengths.get(len(word), 0) + 1
    top = ", ".join(f"{word}:{count}" for word, count in counts.most_common(3))
    widest = max(followers, key=lambda word: len(set(followers[word])))
    return f"{len(counts)} {top} {widest} {sorted(lengths.items())[0]}"


text = make_text(int(input()))
for _ in range(4):
    result = report(text)
print(result)
