"""Models, sampling, laws and designs, against the command and against brute force."""

import copy
import itertools
import math
import pickle
from collections import Counter
from fractions import Fraction

import numpy as np
import pytest

import libshelf as ls

ROUTINES = {
    "uniform": ls.uniform(),
    "shelves:10:passes=2": ls.shelves(10).repeat(2),
    "shelves:3:top-chance=0.55:shelf-weights=1,0.5,1/3:unload=random":
        ls.shelves(3, top_chance=0.55, weights=[1, 0.5, Fraction(1, 3)], unloading="at-random"),
    "lazy:4:inverse": ls.lazy(4).inverse(),
    "signs:++-": ls.signs("++-"),
    "riffles:2,strip,clumpy:0.7,overhand:1/5,strip:3,cut":
        ls.routine(ls.riffles(2), ls.strip(), ls.clumpy(0.7), ls.overhand(Fraction(1, 5)),
                   ls.strip(3), ls.cut()),
}


def parse(text):
    return [[int(card) for card in line.split()] for line in text.splitlines()]


@pytest.mark.parametrize("steps", ROUTINES)
@pytest.mark.parametrize("options", [{"seed": 1}, {"seed": 0, "generator": "fast", "cards": 7},
                                     {"seed": 2**256 - 1, "first": 2**40, "cards": 300}])
def test_seeded_decks_are_the_commands(shelf, steps, options):
    expected = parse(shelf("sample", routine=steps, decks=150, **options).stdout)
    assert ROUTINES[steps].sample(150, **options).tolist() == expected
    assert pickle.loads(pickle.dumps(ROUTINES[steps])).sample(150, **options).tolist() == expected


def test_batches_do_not_change_the_stream(shelf):
    expected = parse(shelf("sample", shelves=10, decks=11000, seed=1).stdout)
    assert ls.shelves(10).sample(11000, seed=1).tolist() == expected


@pytest.mark.parametrize("generator", ["secure", "fast"])
def test_unseeded_decks_differ(generator):
    assert len({ls.uniform().sample(1, generator=generator).tobytes() for _ in range(5)}) == 5


def test_differences_of_cards_do_not_wrap():
    assert np.diff(ls.signs("-").sample(1, 3)).tolist() == [[-1, -1]]
    assert np.diff(ls.Statistic("descents").measure([[2, 1], [1, 2]])).tolist() == [-1]
    assert ls.uniform().sample(0).shape == (0, 52)


@pytest.mark.parametrize("given, meant", [(1 / 3, Fraction(1, 3)), (0.55, Fraction(11, 20)),
                                          (0.3333333, Fraction(3333333, 10**7))])
def test_a_float_is_the_fraction_that_was_meant(given, meant):
    assert ls.overhand(given).chance([2, 1]) == meant


def brute_force(shelves, cards):
    decks = Counter()
    for labels in itertools.product(range(2 * shelves), repeat=cards):
        def place(card):
            return labels[card - 1], -card if labels[card - 1] % 2 else card
        decks[tuple(sorted(range(1, cards + 1), key=place))] += Fraction(1, (2 * shelves)**cards)
    return {deck: decks[deck] for deck in itertools.permutations(range(1, cards + 1))}


def test_exact_results_against_brute_force():
    model, chances = ls.shelves(2), brute_force(2, 5)
    assert {deck: model.chance(deck) for deck in chances} == chances
    assert np.allclose(np.exp(model.log_chances(list(chances))), list(map(float, chances.values())))
    ratios = [120 * chance for chance in chances.values()]
    assert model.distance(5) == sum(abs(r - 1) for r in ratios) / 240
    assert model.distance(5, metric="separation") == 1 - min(ratios)
    assert model.distance(5, metric="l-infinity") == max(abs(r - 1) for r in ratios)
    assert model.distance(5, metric="chi-square") == sum((r - 1)**2 for r in ratios) / 120
    assert model.birthday_bound(3) == 1 - Fraction(4 * 3 * 2, 4**3)
    matrix = [[float(sum(p for deck, p in chances.items() if deck[j] == i + 1)) for j in range(5)]
              for i in range(5)]
    assert np.allclose(model.position_matrix(5), matrix)

    seen = Counter()
    for deck, chance in chances.items():
        seen[frozenset(deck[:2]), deck[2]] += chance
    assert model.distance(view=ls.View(5, dealt=3, hands=[2])) == sum(
        max(0, chance - Fraction(1, 30)) for chance in seen.values())


@pytest.mark.parametrize("statistic, measure", [
    ("descents", lambda deck: sum(a > b for a, b in itertools.pairwise(deck))),
    (ls.Statistic("card-at", 2), lambda deck: deck[1]),
    (ls.Statistic("card-at", 2, inverse=True), lambda deck: deck.index(2) + 1),
    (ls.Statistic(lambda deck: abs(deck[0] - deck[1]), largest=4), lambda d: abs(d[0] - d[1])),
])
def test_laws_against_brute_force(statistic, measure):
    law, expected = ls.shelves(2).law(statistic, 5), Counter()
    for deck, chance in brute_force(2, 5).items():
        expected[measure(deck)] += chance
    assert [law.chance(k) for k in range(7)] == [expected[k] for k in range(7)]
    assert law.chances().tolist() == [float(expected[k]) for k in range(len(law.chances()))]
    assert law.at_most(2) == sum(expected[k] for k in range(3)) == 1 - law.at_least(3)
    assert law.quantile(1) == max(k for k in expected if expected[k])
    mean = sum(k * p for k, p in expected.items())
    variance = sum((k - mean)**2 * p for k, p in expected.items())
    assert (law.mean(), law.variance()) == ls.shelves(2).moments(statistic, 5) == (mean, variance)


def test_a_simulation_counts_the_sampled_decks():
    model = ls.riffles(3)
    decks = model.sample(6000, seed=5, generator="fast")
    descents = (np.diff(decks) < 0).sum(axis=1)
    assert ls.Statistic("descents").measure(decks).tolist() == descents.tolist()
    with ls.settings(threads=3):
        tally = model.simulate("descents", 6000, seed=5)
    assert tally.counts().tolist() == np.bincount(descents, minlength=52).tolist()
    assert tally.decks == 6000
    assert float(tally.mean()) == pytest.approx(descents.mean())
    assert float(tally.variance()) == pytest.approx(descents.var(), rel=1e-3)
    assert float(tally.chance(20)) == pytest.approx((descents == 20).mean())


def push_in(deck, draw):
    deck.insert(draw(len(deck)), deck.pop(0))


def test_a_pass_in_python():
    model = ls.custom(push_in, "a push")
    assert "a push" in str(model)
    tops = Counter(model.sample(3000, 3, seed=1)[:, 0].tolist())
    assert set(tops) == {1, 2} and 900 < tops[1] < 1100
    mixed = model.repeat(30)
    assert ls.audit(mixed.sample(500, 4, seed=2)).passed
    assert not ls.audit(model.sample(500, 4, seed=2)).passed
    assert ls.audit(model.sample(500, 4, seed=2), design=model).passed
    for same in pickle.loads(pickle.dumps(mixed)), copy.deepcopy(mixed):
        assert np.array_equal(same.sample(5, seed=1), mixed.sample(5, seed=1))


def test_a_pass_may_return_its_deck_and_use_the_library():
    model = ls.custom(lambda deck, draw: ls.signs("-").sample(1, len(deck))[0]).then(ls.signs("+"))
    assert model.sample(1, 4).tolist() == [[4, 3, 2, 1]]


@pytest.mark.parametrize("shuffle, error", [
    (lambda deck, draw: 1 / 0, ZeroDivisionError),
    (lambda deck, draw: deck[1:], ls.ArgumentError),
    (lambda deck, draw: [1] * len(deck), ls.Error),
    (lambda deck, draw: [card + 65536 for card in deck], ls.ArgumentError),
    (lambda deck, draw: [card + 0.5 for card in deck], TypeError),
    (lambda deck, draw: draw(0), ValueError),
    (lambda deck, draw: draw(-1), ValueError),
    (lambda deck, draw: draw(2**64 + 2), ValueError),
    (lambda deck, draw: draw(2.5), TypeError),
])
def test_a_faulty_pass_raises(shuffle, error):
    model = ls.riffles().then(ls.custom(shuffle))
    with ls.settings(threads=2):
        for use in [lambda: model.sample(3), lambda: model.simulate("peaks", 10**5),
                    model.distance, lambda: ls.audit(ls.uniform().sample(9), design=model)]:
            with pytest.raises(error):
                use()
    assert ls.uniform().distance() == 0


def test_a_draw_that_outlives_its_pass_is_refused():
    kept = []
    ls.custom(lambda deck, draw: kept.append(draw)).sample(1)
    with pytest.raises(RuntimeError):
        kept[0](5)


def test_a_pass_that_never_stops_calling_itself_raises():
    model = ls.custom(lambda deck, draw: model.sample(1)[0])
    with pytest.raises(Exception, match="maximum recursion depth"):
        model.sample(1)


@pytest.mark.parametrize("value, error", [(-1, ls.ArgumentError), (2**64, ls.ArgumentError),
                                          (0.5, TypeError), (None, TypeError), (5, ls.Error)])
def test_a_faulty_statistic_raises(value, error):
    with pytest.raises(error):
        ls.uniform().simulate(ls.Statistic(lambda deck: value, largest=4), 10)


def test_designs_meet_their_limit_and_no_less_would():
    least = ls.least_shelves(30, passes=2, metric="separation", below=0.01)
    distances = [ls.shelves(count).repeat(2).distance(30, metric="separation")
                 for count in (least.count, least.count - 1)]
    assert least.accuracy == "exact" and distances[0] < 0.01 <= distances[1]
    assert ls.least_passes(ls.riffles(), below=0.5) == ls.Least(7, "exact")
    low, high = ls.top_chance_tolerance(3, 6, passes=2)
    for chance, is_under in [(low, True), (high, True), (round(high + 0.001, 3), False)]:
        assert (ls.shelves(3, top_chance=chance).repeat(2).distance(6) < 0.05) == is_under
    with pytest.raises(ls.NoDesignError):
        ls.least_passes(ls.signs("+"), 5)


def test_the_plan_of_an_audit_is_the_commands(answer):
    needed = answer("audit", plan=True, riffles=5, cards=20, alpha=0.001)["decks_needed"]
    assert math.ceil(ls.decks_needed(ls.riffles(5), 20, alpha=0.001)) == needed


def test_the_players_figures():
    assert ls.counter_guesses(52) == sum(Fraction(1, k) for k in range(1, 53))
    assert ls.counter_guesses(view=ls.View(start=[1, 1, 2, 2])) == Fraction(17, 6)
    mean, strategy = ls.shelves(10).best_guesses()
    assert round(float(mean), 1) == 9.3 and strategy == "paper"
    entropy = sum(p * math.log(120 * p) for p in brute_force(2, 5).values() if p)
    assert float(ls.shelves(2).bankroll_growth(5)) == pytest.approx(entropy)


def test_views():
    view = ls.View(shoe=6, by="blackjack", dealt=234)
    assert str(view) == "the top 234 cards of 6 decks by blackjack value"
    assert (view.cards, view.dealt, Counter(view.order().tolist())[10]) == (312, 234, 96)
    assert ls.View(hands=[2, 3]).dealt == 5
    assert ls.View(start=[1, 14, 27, 40], by="colors").order().tolist() == [1, 2, 2, 1]
    assert ls.face_values([[1, 13, 52]], "ranks").tolist() == [[1, 13, 13]]
    assert str(pickle.loads(pickle.dumps(view))) == str(view)


def test_a_start_may_be_a_file(answer, write_log):
    start = ls.View(start=write_log([["elf", "orc", "elf", "imp"]])).order().tolist()
    assert start[0] == start[2] and sorted(set(start)) == [1, 2, 3]
    path = write_log([["AC", "KH", "7S", "AH", "KC", "7D"]])
    with open(path, "rb") as file:
        view = ls.View(start=file, by="colors", dealt=4)
    assert view.order().tolist() == [1, 2, 1, 2, 1, 2]
    expected = answer("analyze", routine="riffles:1", start=path, by="colors", dealt=4)
    assert 0 < float(ls.riffles().distance(view=view)) == expected["tv"]["value"]
    pytest.raises(ls.Error, ls.View, start=path, shoe=1)


def test_a_shoe_goes_in_at_random_unless_a_start_is_given():
    """A new deck has its colors in three blocks, which a machine's flaw shows through."""
    model = ls.shelves(2)
    with ls.settings(half_width=0.1, work_limit=10**9):
        assert model.distance(view=ls.View(start=range(1, 53), by="colors")) > 0.85
        assert model.distance(view=ls.View(shoe=1, by="colors")) < 0.85
