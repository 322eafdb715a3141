"""Bad input raises. It is never wrapped, truncated or read past its end."""

import io
import math
from fractions import Fraction

import numpy as np
import pytest

import libshelf as ls

MODEL = ls.shelves(2)
DECKS = MODEL.sample(20, 4, seed=1)
REFUSALS = (TypeError, ls.ArgumentError, ls.LimitError)


def audit_file(**options):
    return ls.audit_file(io.BytesIO(b"2 1 3 4\n4 3 1 2\n"), **options)


def enter(**settings):
    with ls.settings(**settings):
        pass


# Each takes the number 4.
TAKE_A_COUNT = [
    ls.shelves, ls.lazy, ls.riffles, ls.strip, MODEL.repeat, MODEL.distance, MODEL.birthday_bound,
    MODEL.best_guesses, MODEL.bankroll_growth, MODEL.position_matrix, ls.counter_guesses, ls.View,
    ls.Monitor, ls.least_shelves, lambda n: ls.least_shelves(5, passes=n),
    lambda n: ls.riffles(packets=n), lambda n: MODEL.sample(1, n), lambda n: MODEL.law("peaks", n),
    lambda n: ls.View(shoe=n), lambda n: ls.View(dealt=n), lambda n: ls.View(hands=[n]),
    lambda n: ls.Statistic("position", n), lambda n: enter(threads=n),
    lambda n: audit_file(cards=n), lambda n: audit_file(dealt=n),
    lambda n: ls.assert_fair(np.random.default_rng(1).shuffle, n, decks=20),
]
TAKE_64_BITS = [
    MODEL.sample, lambda n: MODEL.simulate("peaks", n), lambda n: MODEL.sample(1, seed=1, first=n),
    MODEL.law("peaks", 5).chance, lambda n: enter(seed=n), lambda n: enter(work_limit=n),
]


@pytest.mark.parametrize("use", TAKE_A_COUNT + TAKE_64_BITS)
def test_whole_numbers(use):
    use(4)
    use(np.uint8(4))
    wrapped = [2**32 + 4, 4 - 2**32] if use in TAKE_A_COUNT else []
    for bad in [-4, 2**64 + 4, 10**5000, 4.0, 4.5, Fraction(9, 2), "4", True, [4], *wrapped]:
        pytest.raises(REFUSALS, use, bad)


@pytest.mark.parametrize("bad", [-1, 2**256, 1.5, "1", b"1"])
def test_seeds(bad):
    pytest.raises(REFUSALS, MODEL.sample, 1, seed=bad)


@pytest.mark.parametrize("use", [
    ls.clumpy, ls.overhand, lambda p: ls.shelves(2, top_chance=p), lambda p: ls.Monitor(4, alpha=p),
    lambda p: ls.audit(DECKS, alpha=p), lambda p: audit_file(alpha=p),
    lambda p: enter(half_width=p), MODEL.law("peaks", 5).quantile])
def test_chances(use):
    for good in 0.25, Fraction(1, 4), np.float32(0.25):
        use(good)
    for bad in -0.25, 1.5, math.nan, math.inf, 10**400, "0.25", 0.25j, True:
        pytest.raises(REFUSALS, use, bad)


BAD_DECKS = [DECKS - 1, DECKS + 65536, DECKS - 65536, DECKS.astype(np.uint64) + 2**63, DECKS + 0.5,
             DECKS.astype(float), DECKS.astype(bool), DECKS.astype(str), DECKS.astype(complex),
             DECKS.astype(object) + 2**64, DECKS.astype("m8"), DECKS[:, :, None], DECKS + 1,
             np.ones_like(DECKS), np.ma.masked_equal(DECKS, 1), DECKS[:, :0], [[None] * 4],
             [[[1, 2], [3]], [1]]]


@pytest.mark.parametrize("bad", BAD_DECKS)
def test_decks(bad):
    monitor = ls.Monitor(4)
    for use in [ls.audit, MODEL.log_chances, ls.Statistic("peaks").measure, monitor.watch,
                lambda decks: ls.audit(decks, view=ls.View(4)),
                lambda decks: ls.audit(DECKS, start=decks), lambda decks: MODEL.chance(decks[0]),
                lambda decks: monitor.add(DECKS[0], start=decks[0])]:
        pytest.raises(REFUSALS, use, bad)
    assert monitor.decks == 0


@pytest.mark.parametrize("misuse, words", [
    (lambda: ls.audit(DECKS - 1), "add 1"),
    (lambda: ls.audit(DECKS[0]), "a deck in each row"),
    (lambda: ls.audit(DECKS[:, :3]), "give a view"),
    (lambda: ls.audit(DECKS.T), "Each row must be one deck, with the numbers 1 to 20"),
    (lambda: ls.audit([*DECKS, [1, 2, 3, 5]]), "position 4 of deck 21 is not among"),
    (lambda: ls.audit(DECKS[:0]), "deck"),
    (lambda: ls.audit([[1, 2], [1]]), "one length"),
    (lambda: ls.audit("decks.txt"), "audit_file"),
    (lambda: ls.audit(DECKS, start=[1, 2, 3]), "one order of 4"),
    (lambda: ls.audit(DECKS, start=DECKS[1:]), "each of the 20"),
    (lambda: ls.audit(DECKS[:, :2], view=ls.View(4), start=[1, 2]), "one order of 4"),
    (lambda: ls.audit(DECKS, design=ls.View()), "must be a Model"),
    (lambda: ls.Monitor(4).add([1, 2, 3, 4], start=[1, 2]), "must have 4"),
    (lambda: ls.Monitor(4).add([1, 2, 3, 4, 1]), "4"),
    (lambda: ls.Monitor(4, state=5), "bytes"),
    (lambda: bool(ls.Monitor(4)), "alarm"),
    (lambda: MODEL.distance(view=MODEL), "must be a View"),
    (lambda: MODEL.distance(5, view=ls.View(6)), "conflicts"),
    (lambda: MODEL.distance(metric="tv"), "total-variation, separation"),
    (lambda: MODEL.then(None), "must be a Model"),
    (lambda: MODEL.law(MODEL), "Statistic"),
    (lambda: MODEL.sample(1, first=3), "needs a seed"),
    (lambda: ls.Model(1234), "shelves()"),
    (lambda: ls.shelves(0), "shel"),
    (lambda: ls.shelves(3, weights=[1, 2]), "weights"),
    (lambda: ls.shelves(3, weights=[]), "weights"),
    (lambda: ls.shelves(2, weights=[2**63, Fraction(1, 3)]), "too large"),
    (lambda: ls.clumpy(1e-30), "too many digits"),
    (lambda: ls.signs("+\0-"), "NUL"),
    (lambda: ls.custom(None), "a function"),
    (lambda: ls.View(60, by="suits"), "whole decks"),
    (lambda: ls.View(60, shoe=1), "must agree"),
    (lambda: ls.View(start=[1, 53], by="ranks"), "1 to 52"),
    (lambda: ls.Statistic(len), "largest"),
    (lambda: ls.Statistic(len, largest=2**63), "too large"),
    (lambda: audit_file(chained="no"), "True or False"),
    (lambda: audit_file(cards=60, shoe=1), "52 cards, not 60"),
    (lambda: ls.assert_fair(len), "a deck or None"),
    (lambda: ls.assert_fair(None, alpha=2), "alpha must be from 1e-12 to 0.5, not 2"),
])
def test_messages(misuse, words):
    with pytest.raises(REFUSALS, match=words):
        misuse()


def test_what_has_no_formula_says_so():
    pytest.raises(ls.UnsupportedError, ls.strip().law, "valleys")
