"""No result claims more than is known."""

import math
import operator
import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

import libshelf as ls
from libshelf._binding import OUT, call
from libshelf._number import result

WORN = ls.shelves(10, weights=[1] * 9 + [2])
CASES = {
    "rounded": (ls.shelves(10), "relative-entropy"),
    "estimate": (WORN.repeat(2), "total-variation"),
    "range": (ls.routine(ls.riffles(4), ls.strip(), ls.riffles(2)), "total-variation"),
    "bound": (WORN.repeat(3), "separation"),
}


@pytest.fixture(scope="module")
def handles():
    with ls.settings(half_width=0.05, work_limit=10**9):
        return {accuracy: call("shelf_distance", OUT, model._handle, 52, metric)
                for accuracy, (model, metric) in CASES.items()}


def test_an_exact_result_is_a_fraction():
    distance = ls.shelves(10).repeat(2).distance(cards=52)
    assert isinstance(distance, Fraction) and distance.accuracy == "exact"
    assert distance.low == distance.high == pickle.loads(pickle.dumps(distance))
    assert f"{distance:.6g}" == "0.0102784"


def test_a_fraction_may_have_any_length():
    with ls.settings(arithmetic="exact"):
        chance = ls.uniform().chance(range(1, 2001))
    assert chance == Fraction(1, math.factorial(2000))
    assert str(chance).startswith("1/3316") and len(repr(chance)) > 5736


def test_a_rounded_number_may_be_beyond_a_float():
    with ls.settings(arithmetic="rounded"):
        tiny = ls.uniform().chance(range(1, 1001))
        huge = ls.shelves(1).distance(1000, metric="l-infinity")
    assert tiny > 0 and tiny and tiny < 1e-300 and str(tiny) == "2.48517e-2568"
    assert abs(tiny.decimal() * math.factorial(1000) - 1) < Decimal("1e-9")
    assert huge > 10**1000
    with pytest.raises(OverflowError):
        float(huge)


@pytest.mark.parametrize("arithmetic", ["exact", "rounded"])
def test_a_number_beyond_a_float_is_formatted(arithmetic):
    with ls.settings(arithmetic=arithmetic):
        assert f"{ls.uniform().chance(range(1, 201)):.3g}" == "1.27e-375"  # 200! is 7.887e374
        assert f"{ls.signs('+').distance(200, metric='l-infinity'):.2e}" == "7.89e+374"
        assert f"{ls.uniform().chance(range(1, 11)):.3g}" == "2.76e-07"


@pytest.mark.parametrize("accuracy", CASES)
def test_comparisons_are_the_librarys(handles, accuracy):
    number = result(handles[accuracy])
    assert number.accuracy == accuracy and pickle.loads(pickle.dumps(number)) == number
    sides = set()
    for limit in [number.low - 1e-3, (number.low + number.high) / 2, number.high + 1e-3]:
        side = call("shelf_number_compare", handles[accuracy], limit)
        sides.add(side)
        for value in limit, Fraction(limit), np.float64(limit):
            for compare, if_under in [(operator.lt, True), (operator.le, True),
                                      (operator.gt, False), (operator.ge, False)]:
                if side == "unsure":
                    pytest.raises(ls.UnsureError, compare, number, value)
                    pytest.raises(ls.UnsureError, compare, value, number)
                    pytest.raises(ls.UnsureError, operator.eq, number, value)
                else:
                    assert compare(number, value) == (if_under == (side == "under"))
                    assert compare(value, number) != compare(number, value)
                    assert number != value
    assert len(sides) == 3
    pytest.raises(ls.UnsureError, operator.ge, number, math.nan)
    pytest.raises(ls.UnsureError, operator.le, number, number)


@pytest.mark.parametrize("accuracy", ["range", "bound"])
@pytest.mark.parametrize("use", [float, math.sqrt, "{:.3f}".format, lambda x: "%g" % x,
                                 lambda x: np.array([x], float), lambda x: x.decimal(), int, round,
                                 lambda x: x + 1, Fraction])
def test_a_range_or_a_bound_is_no_float(handles, accuracy, use):
    number = result(handles[accuracy])
    assert str(number).startswith("from ") and number.low < number.high
    with pytest.raises((ls.UnsureError, TypeError)):
        use(number)


def test_an_estimate_shows_its_interval(handles):
    number = result(handles["estimate"])
    assert number.low <= float(number) <= number.high and "99% interval" in f"{number}"


def test_settings_nest_and_end():
    model = ls.shelves(10)
    with ls.settings(arithmetic="rounded"):
        with ls.settings(work_limit=1), pytest.raises(ls.LimitError, match="work limit"):
            model.distance(1000)
        with ls.settings(threads=2):
            assert model.distance().accuracy == "rounded"
        with ls.settings(memory_limit=1), pytest.raises(ls.LimitError, match="memory limit"):
            model.position_matrix()
    assert model.distance().accuracy == "exact"


def test_the_seed_settles_an_estimate():
    def estimate(seed):
        with ls.settings(half_width=0.05), ls.settings(seed=seed):
            return WORN.repeat(2).distance(20)
    assert estimate(1) == estimate(1) != estimate(2)
