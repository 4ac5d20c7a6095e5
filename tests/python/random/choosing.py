#lang python
import random


def attempt(action):
    try:
        print(action())
    except Exception as error:
        print(type(error).__name__, error)


random.seed(7)
print(random.randint(1, 6), random.randrange(100), random.randrange(10, 0, -3), random.choice("abcdef"))
# expect: 3 19 1 f
# These have more choices than a fixnum can count.
largest = 4611686018427387903
print(random.randint(0, largest), random.randint(-largest - 1, largest), random.randrange(largest, -largest, -3))
# expect: 668106803327565776 2134083865836840977 3809267548863280872
cards = list(range(8))
random.shuffle(cards)
print(cards, random.sample(cards, 3), random.sample(range(1000), 3), random.sample("ab", 4, counts=[3, 2]))
# expect: [1, 2, 5, 4, 7, 6, 0, 3] [2, 7, 4] [60, 846, 579] ['a', 'a', 'a', 'b']
print(random.choices("abc", k=4), random.choices("abc", [1, 0, 5], k=4), random.choices("abc", cum_weights=[5, 6, 7]))
# expect: ['b', 'b', 'c', 'a'] ['c', 'c', 'a', 'a'] ['a']
attempt(lambda: random.randint(5, 1))  # expect: ValueError empty range for randrange() (5, 2, -3)
attempt(lambda: random.randint(5))  # expect: TypeError Random.randint() missing 1 required positional argument: 'b'
attempt(lambda: random.choice([]))  # expect: IndexError Cannot choose from an empty sequence
attempt(lambda: random.sample({1, 2}, 1))
# expect: TypeError Population must be a sequence.  For dicts or sets, use sorted(d).
attempt(lambda: random.sample("ab", 3))  # expect: ValueError Sample larger than population or is negative
attempt(lambda: random.choices("ab", 2))  # expect: TypeError The number of choices must be a keyword argument: k=2
