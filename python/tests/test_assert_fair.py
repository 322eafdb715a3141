import functools
import random
from dataclasses import dataclass

import numpy as np
import pytest

import libshelf as ls


@pytest.fixture(autouse=True)
def seeded():
    random.seed(1)


@dataclass
class Card:
    number: int


def swaps(choose):
    def shuffle(deck):
        for i in range(len(deck) - 1, 0, -1):
            j = choose(i, len(deck))
            deck[i], deck[j] = deck[j], deck[i]
    return shuffle


def test_the_standard_shuffle_passes():
    assert ls.assert_fair(random.shuffle, cards=52).decks == 10_000


@pytest.mark.parametrize("shuffle, cards", [
    (lambda deck: random.sample(deck, len(deck)), 3),
    (lambda deck: random.shuffle(deck) or deck, range(10)),
    (lambda deck: iter(random.sample(deck, len(deck))), ["ace", "ace", "two", "\0" + "é" * 50]),
    (np.random.default_rng(1).permutation, 10),
    (lambda deck: deck[np.argsort([random.random() for _ in deck])], np.arange(10)),
    (np.random.default_rng(1).shuffle, np.array([[1, 2], [1, 2], [3, 4]])),
    (random.shuffle, [Card(n) for n in range(5)]),
    (lambda deck: [Card(card.number) for card in random.sample(deck, 3)], map(Card, range(3))),
])
def test_any_style_of_function_and_card(shuffle, cards):
    assert ls.assert_fair(shuffle, cards, decks=1000).passed


@pytest.mark.parametrize("shuffle, words", [
    (swaps(lambda i, n: random.randrange(n)), "not fair"),
    (swaps(lambda i, n: random.randrange(i)), "cyclic-swap"),
    (swaps(lambda i, n: random.getrandbits(8) % (i + 1)), "modulo-bias"),
    (swaps(lambda i, n: round(random.random() * i)), "not fair"),
    (lambda deck: deck.sort(key=functools.cmp_to_key(lambda a, b: random.random() - 0.5)),
     "random-comparator"),
    (lambda deck: deck.sort(key=lambda card: random.getrandbits(8)), "not fair"),
    (lambda deck: random.Random(random.getrandbits(24)).shuffle(deck), "repeat"),
    (lambda deck: random.shuffle(deck[:]), "fails"),
])
def test_the_defaults_catch_the_classic_faults(shuffle, words):
    with pytest.raises(AssertionError, match=words):
        ls.assert_fair(shuffle)


@pytest.mark.parametrize("shuffle", [lambda deck: deck[1:], lambda deck: deck + deck[:1],
                                     lambda deck: random.choices(deck, k=52),
                                     lambda deck: [card - 1 for card in deck], lambda deck: [deck]])
def test_cards_must_be_kept(shuffle):
    with pytest.raises(AssertionError, match="Shuffle 1 did not keep the cards"):
        ls.assert_fair(shuffle)


def test_findings_use_the_cards_own_names():
    def stuck(deck):
        return deck[:1] + random.sample(deck[1:], len(deck) - 1)
    with pytest.raises(AssertionError, match="joker"):
        ls.assert_fair(stuck, ["joker", *"abcdefghij"], decks=300)


def test_a_design():
    def cut(deck):
        place = random.randrange(len(deck))
        return deck[place:] + deck[:place]
    assert ls.assert_fair(cut, 10, decks=300, design=ls.cut()).passed
    pytest.raises(AssertionError, ls.assert_fair, random.shuffle, 10, decks=300, design=ls.cut())
