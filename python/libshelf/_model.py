"""Ways of shuffling, and what can be asked of one."""

import functools
import math
import secrets
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arguments import (Decks, Ratio, as_cards, batches, integers, one_deck, ratio, whole,
                         wrong_type)
from ._binding import OUT, Callback, Handle, call
from ._errors import ArgumentError
from ._law import Law, Tally
from ._number import Result, result
from ._prototypes import LIMITS
from ._statistic import Statistic, statistic_handle
from ._view import View, chosen_view

Metric = Literal["total-variation", "separation", "l-infinity", "chi-square", "relative-entropy"]
Generator = Literal["secure", "fast"]
Pass = Callable[[list[int], Callable[[int], int]], ArrayLike | None]

_SEED_BYTES = LIMITS["SHELF_MAX_SEED_BYTES"]


class Guesses(NamedTuple):
    mean: Result
    strategy: Literal["counting", "paper", "predictor", "learned"]


class Model:
    """A way of shuffling a deck of any size. shelves(), riffles() and the like make one.

    A method that takes `cards` or a `view` assumes 52 cards that all differ if given neither.
    """

    def __init__(self, handle: Handle):
        if not isinstance(handle, Handle):
            raise TypeError("a Model is made by a function such as shelves() or riffles()")
        self._handle = handle

    def then(self, second: "Model") -> "Model":
        """The deck goes through this model, and then through `second`."""
        return Model(call("shelf_model_then", OUT, self._handle, model_handle("a step", second)))

    def repeat(self, times: int) -> "Model":
        return Model(call("shelf_model_repeat", OUT, self._handle, times))

    def inverse(self) -> "Model":
        """The model that gives the inverse of each deck that this one gives."""
        return Model(call("shelf_model_inverse", OUT, self._handle))

    @property
    def passes(self) -> int:
        return int(call("shelf_model_passes", self._handle))

    def __str__(self) -> str:
        return str(call("shelf_model_describe", OUT, self._handle))

    def __repr__(self) -> str:
        return f"<Model: {self}>"

    def distance(self, cards: int | None = None, *, view: View | None = None,
                 metric: Metric = "total-variation") -> Result:
        """How far the decks are from those of a fair shuffle."""
        seen = chosen_view(cards, view)
        if view is None:
            return result(call("shelf_distance", OUT, self._handle, seen.cards, metric))
        return result(call("shelf_distance_in_view", OUT, self._handle, seen._handle("random"),
                           metric))

    def birthday_bound(self, cards: int = 52) -> Result:
        """The chance that two cards share a label in every pass. Separation is at most this."""
        return result(call("shelf_birthday_bound", OUT, self._handle, cards))

    def best_guesses(self, cards: int | None = None, *, view: View | None = None) -> Guesses:
        """The mean number of cards that the library's best player names before each is turned
        up. A better player may exist. Compare it with counter_guesses()."""
        mean, strategy = call("shelf_best_guesses", OUT, OUT, self._handle,
                              chosen_view(cards, view)._handle("random"))
        return Guesses(result(mean), strategy)

    def bankroll_growth(self, cards: int | None = None, *, view: View | None = None) -> Result:
        """How fast the best bettor's bankroll grows at a fair shuffle's odds, in nats a deck."""
        return result(call("shelf_bankroll_growth", OUT, self._handle,
                           chosen_view(cards, view)._handle("random")))

    def chance(self, deck: ArrayLike) -> Result:
        """The chance of dealing just this deck."""
        cards = one_deck("deck", deck)
        return result(call("shelf_chance", OUT, self._handle, cards, len(cards)))

    def log_chances(self, decks: ArrayLike) -> NDArray[np.float64]:
        """The natural logarithm of the chance of the deck in each row."""
        rows = as_cards("decks", integers("decks", decks, 2))
        logs = np.zeros(len(rows))
        call("shelf_batch_log_chances", logs, self._handle, rows, rows.shape[1], len(rows))
        return logs

    def law(self, statistic: Statistic | str, cards: int = 52) -> Law:
        """The chance of each value of a statistic. Where no formula is known it raises
        UnsupportedError, and simulate() can estimate it."""
        return Law(call("shelf_law_new", OUT, self._handle, cards, statistic_handle(statistic)))

    def moments(self, statistic: Statistic | str, cards: int = 52) -> tuple[Result, Result]:
        """The mean and the variance, which are known for some statistics whose law is not."""
        mean, variance = call("shelf_moments", OUT, OUT, self._handle, cards,
                              statistic_handle(statistic))
        return result(mean), result(variance)

    def position_matrix(self, cards: int = 52) -> NDArray[np.float64]:
        """Entry [i, j] is the chance that card i + 1 ends at position j + 1."""
        table = call("shelf_position_matrix", OUT, self._handle, cards)
        size = call("shelf_table_size", table)
        entries = (call("shelf_table_get_double", table, index) for index in range(size))
        return np.fromiter(entries, np.float64, size).reshape(cards, cards)

    def _sampler(self, cards: int, seed: int | None, generator: Generator, first: int) -> Handle:
        if seed is None and whole("first", first) != 0:
            raise ArgumentError("first needs a seed, since only a seeded stream can be dealt again")
        if seed is None and generator == "secure":
            rng = call("shelf_rng_new", OUT)
        else:
            key = secrets.token_bytes(_SEED_BYTES) if seed is None else whole(
                "seed", seed, 256**_SEED_BYTES - 1).to_bytes(_SEED_BYTES, "little")
            rng = call("shelf_rng_new_keyed", OUT, generator, np.frombuffer(key, np.uint8),
                       len(key))
        sampler: Handle = call("shelf_sampler_new", OUT, self._handle, cards, rng)
        call("shelf_sampler_seek", sampler, whole("first", first))
        return sampler

    def sample(self, decks: int, cards: int = 52, *, seed: int | None = None,
               generator: Generator = "secure", first: int = 0) -> Decks:
        """Deals an array with a deck in each row: the numbers from 1 to `cards`, top card first.

        A seed of up to 256 bits gives the decks of `shelf sample --seed`, from deck number `first`
        of that stream. With no seed they are unpredictable. The "fast" generator is not for play.
        """
        sampler = self._sampler(cards, seed, generator, first)
        dealt = np.empty((whole("decks", decks), cards), np.int32)
        for part in batches(len(dealt), dealt.shape[1] * self.passes):
            batch = np.empty(dealt[part].shape, np.uint16)
            call("shelf_sampler_deal", batch, sampler, len(batch))
            dealt[part] = batch
        return dealt

    def simulate(self, statistic: Statistic | str, decks: int, cards: int = 52, *,
                 seed: int | None = None, generator: Generator = "fast", first: int = 0) -> Tally:
        """Measures decks, and keeps none. They are those that sample() deals from the same seed
        and generator, but the default generator here is the fast one."""
        return Tally(call("shelf_simulate", OUT, self._sampler(cards, seed, generator, first),
                          statistic_handle(statistic), decks))


def model_handle(name: str, model: Model) -> Handle:
    if not isinstance(model, Model):
        raise wrong_type(name, "a Model", model)
    return model._handle


def design_handle(design: Model | None) -> Handle | None:
    return None if design is None else model_handle("design", design)


def uniform() -> Model:
    """The fair shuffle: every order is equally likely."""
    return Model(call("shelf_model_new_uniform", OUT))


def shelves(count: int, *, top_chance: Ratio = Fraction(1, 2),
            weights: Iterable[Ratio] | None = None,
            unloading: Literal["in-order", "at-random"] = "in-order") -> Model:
    """One pass of a shelf machine. Each card goes to a random shelf, on top of its pile with
    `top_chance` and otherwise under it. `weights` are the relative chances of the shelves."""
    whole_weights = None
    if weights is not None:
        parts = [ratio("each weight", weight) for weight in weights]
        scale = math.lcm(*(part.denominator for part in parts))
        whole_weights = np.array([whole("a weight over the common denominator", int(part * scale))
                                  for part in parts], np.uint64)
    return Model(call("shelf_model_new_biased", OUT, count,
                      *ratio("top_chance", top_chance).as_integer_ratio(), whole_weights,
                      0 if whole_weights is None else len(whole_weights), unloading))


def lazy(count: int) -> Model:
    """One pass of a lazy shelf machine, which has one more pile that keeps its cards in order."""
    return Model(call("shelf_model_new_lazy", OUT, count))


def signs(text: str) -> Model:
    """The machine with a pile for each sign of a text such as "++-". A "-" reverses its pile."""
    return Model(call("shelf_model_new_signs", OUT, call("shelf_signs_parse", OUT, text)))


def riffles(times: int = 1, *, packets: int = 2) -> Model:
    """Riffle shuffles, by the model of Gilbert, Shannon and Reeds."""
    return Model(call("shelf_model_new_riffle", OUT, packets)).repeat(times)


def clumpy(stay_chance: Ratio) -> Model:
    """One riffle, in which each card falls from the same hand as the last with this chance."""
    return Model(call("shelf_model_new_clumpy", OUT,
                      *ratio("stay_chance", stay_chance).as_integer_ratio()))


def strip(packets: int = 5) -> Model:
    """The deck is cut into packets, which are stacked in reverse order."""
    return Model(call("shelf_model_new_strip", OUT, packets))


def overhand(break_chance: Ratio) -> Model:
    """A strip in which each gap between two cards is a break with this chance."""
    return Model(call("shelf_model_new_overhand", OUT,
                      *ratio("break_chance", break_chance).as_integer_ratio()))


def cut() -> Model:
    """A cut at a random place."""
    return Model(call("shelf_model_new_cut", OUT))


def routine(first: Model, *rest: Model) -> Model:
    """The deck goes through each step in turn."""
    return functools.reduce(Model.then, rest, Model(model_handle("a step", first)))


def _deal(shuffle: Pass, cards: int, draw: Callable[[int], int]) -> bytes:
    deck = list(range(1, cards + 1))
    returned = shuffle(deck, draw)
    dealt = one_deck("the pass's deck", deck if returned is None else returned)
    if len(dealt) != cards:
        raise ArgumentError(f"the pass was given {cards} cards, and left {len(dealt)}")
    return dealt.tobytes()


def custom(shuffle: Pass, name: str = "a custom pass") -> Model:
    """One pass of your own mechanism.

    shuffle(deck, draw) is given the list 1, 2, ..., n. It rearranges the list, or returns a new
    deck. draw(bound) is a random number from 0 to bound - 1. If the pass takes all its randomness
    from there, and remembers nothing, then seeded runs repeat and intervals hold.
    """
    if not callable(shuffle):
        raise wrong_type("shuffle", "a function", shuffle)
    callback = Callback(functools.partial(_deal, shuffle))
    return Model(call("shelf_model_new_callback", OUT, name, callback, callback))
