"""Prints 2,000 decks from a shuffle with a classic bug: each card is swapped with any card."""

import random


def shuffle(deck: list[int]) -> None:
    for i in range(len(deck)):
        j = random.randrange(len(deck))  # should be random.randrange(i, len(deck))
        deck[i], deck[j] = deck[j], deck[i]


random.seed(1)
for _ in range(2000):
    cards = list(range(1, 53))
    shuffle(cards)
    print(*cards)
