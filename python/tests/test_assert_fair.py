import bisect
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


def insert_by_coin_flips(deck):
    flip = functools.cmp_to_key(lambda a, b: random.random() - 0.5)
    pile = []
    for card in deck:
        bisect.insort(pile, card, key=flip)
    return pile


def test_the_standard_shuffle_passes():
    given = []

    def shuffle(deck):
        given.append(tuple(deck))
        random.shuffle(deck)
    assert ls.assert_fair(shuffle, cards=52) is None
    assert given == [tuple(range(1, 53))] * 10_000


@pytest.mark.parametrize("shuffle, cards", [
    (lambda deck: random.sample(deck, len(deck)), 3),
    (lambda deck: random.shuffle(deck) or deck, range(10)),
    (lambda deck: iter(random.sample(deck, len(deck))), ["ace", "ace", "two", "\0" + "é" * 50]),
    (np.random.default_rng(1).permutation, 10),
    (lambda deck: deck[np.argsort([random.random() for _ in deck])], np.arange(10)),
    (np.random.default_rng(1).shuffle, np.array([[1, 2], [1, 2], [3, 4]])),
    (random.shuffle, [np.array([rank, 1]) for rank in (1, 2, 2, 3)]),
    (random.shuffle, [Card(n) for n in range(5)]),
    (lambda deck: [Card(card.number) for card in random.sample(deck, 3)], [*map(Card, range(3))]),
])
def test_any_style_of_function_and_card(shuffle, cards):
    ls.assert_fair(shuffle, cards, decks=1000)
    dealt = []

    def shuffle_once(deck):
        if not dealt:
            returned = shuffle(deck)
            dealt.extend(deck if returned is None else returned)
        return dealt
    with pytest.raises(AssertionError, match="it fails"):
        ls.assert_fair(shuffle_once, cards, decks=100)


@pytest.mark.parametrize("shuffle, words", [
    (swaps(lambda i, n: random.randrange(n)), "not fair"),
    (swaps(lambda i, n: random.randrange(i)), "cyclic-swap"),
    (swaps(lambda i, n: random.getrandbits(8) % (i + 1)), "modulo-bias"),
    (swaps(lambda i, n: round(random.random() * i)), "not fair"),
    (insert_by_coin_flips, "random-comparator"),
    (lambda deck: deck.sort(key=functools.cmp_to_key(lambda a, b: random.random() - 0.5)),
     "random-comparator"),
    (lambda deck: deck.sort(key=lambda card: random.getrandbits(8)), "not fair"),
    (lambda deck: random.Random(random.getrandbits(24)).shuffle(deck), "repeat"),
    (lambda deck: random.shuffle(deck[:]), "fails"),
])
def test_the_defaults_catch_the_classic_faults(shuffle, words):
    with pytest.raises(AssertionError, match=words):
        ls.assert_fair(shuffle)


@pytest.mark.parametrize("shuffle, words", [
    (lambda deck: deck[1:], "51 cards for 52"),
    (lambda deck: deck + deck[:1], "53 cards for 52"),
    (lambda deck: deck[:-1] + [7], "7 too often, and lost 52"),
    (lambda deck: [card - 1 for card in deck], "0, which is equal to none"),
    (lambda deck: [deck], r"\[1, 2, .*, which is equal to none"),
])
def test_cards_must_be_kept(shuffle, words):
    with pytest.raises(AssertionError, match=f"Shuffle 1 did not keep the cards.* gave {words}"):
        ls.assert_fair(shuffle)


@pytest.mark.parametrize("cards, decks, alpha, outcome", [
    ([Card(1), Card(1), Card(1)], 1000, 1e-6, ls.ArgumentError),
    (2, 10, 1e-6, ls.ArgumentError),
    (2, 40, 1e-6, AssertionError),
    (2, 100, 1e-12, AssertionError),
    ([1, 2, 1], 100, 1e-12, AssertionError),
])
def test_a_function_that_does_nothing_never_passes(cards, decks, alpha, outcome):
    pytest.raises(outcome, ls.assert_fair, lambda deck: None, cards, decks=decks, alpha=alpha)


def test_findings_use_the_cards_own_names():
    def stuck(deck):
        return deck[:1] + random.sample(deck[1:], len(deck) - 1)
    with pytest.raises(AssertionError, match="joker"):
        ls.assert_fair(stuck, iter(["joker", *"abcdefghij"]), decks=300)


def test_a_design():
    def cut(deck):
        place = random.randrange(len(deck))
        return deck[place:] + deck[:place]
    ls.assert_fair(cut, 10, decks=300, design=ls.cut())
    pytest.raises(AssertionError, ls.assert_fair, random.shuffle, 10, decks=300, design=ls.cut())
