"""Deals and scores hands of cards, with `random`."""
import random
from collections import Counter
from itertools import combinations

RANKS = "23456789TJQKA"


def score(hand: tuple[str, ...]) -> tuple[int, list[int]]:
    ranks = sorted((RANKS.index(card[0]) for card in hand), reverse=True)
    most = max(ranks.count(rank) for rank in ranks)
    is_flush = all(card[1] == hand[0][1] for card in hand)
    return (5 if is_flush else 2 * most - len(set(ranks)) // 2), ranks


def main(deals: int) -> None:
    random.seed(2024)
    deck = [rank + suit for rank in RANKS for suit in "cdhs"]
    outcomes: Counter[int] = Counter()
    purse = 0.0
    for _ in range(deals):
        random.shuffle(deck)
        kind, _ranks = max(score(hand) for hand in combinations(deck[:6], 5))
        outcomes[kind] += 1
        purse += random.randint(1, 10) * (kind if random.random() < 0.5 else -1)
    print(sorted(outcomes.items()), purse)


main(int(input()))
