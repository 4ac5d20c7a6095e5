"""Count the words of the input, and chart the commonest."""
import sys

IGNORED = {"a", "and", "it", "of", "the", "was"}


def words_of(line):
    """Yield the words of a line in lower case, without the punctuation around them."""
    for piece in line.lower().split():
        if word := piece.strip(".,;:!?'\""):
            yield word


def count_words(lines):
    counts = {}
    for line in lines:
        for word in words_of(line):
            # `get` gives 0 for a word that we have not met yet.
            counts[word] = counts.get(word, 0) + 1
    return counts


def main():
    counts = count_words(sys.stdin)
    print(f"{sum(counts.values())} words, {len(counts)} different")

    # Tuples compare item by item: highest count first, and ties in alphabetical order.
    ranked = sorted(counts.keys() - IGNORED, key=lambda word: (-counts[word], word))[:5]
    width = max(map(len, ranked), default=0)
    for word in ranked:
        print(f"{word:<{width}} {counts[word]:2} {'*' * counts[word]}")


if __name__ == "__main__":
    main()

# input: It was the best of times, it was the worst of times,
# input: it was the age of wisdom, it was the age of foolishness,
# input: it was the epoch of belief, it was the epoch of incredulity.
# expect: 36 words, 13 different
# expect: age     2 **
# expect: epoch   2 **
# expect: times   2 **
# expect: belief  1 *
# expect: best    1 *
