"""What is measured on a deck."""

import functools
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arguments import Decks, as_cards, batches, flag, integers, whole, wrong_type
from ._binding import OUT, Callback, Handle, call


def _measure(function: Callable[[Decks], int], deck: bytes) -> int:
    return whole("a statistic's value", function(np.frombuffer(deck, np.uint16).astype(np.int32)))


class Statistic:
    """A whole number that is measured on a deck, or with `inverse` on the inverse of the deck.

    `measure` is "valleys", "peaks", "descents", "rising-sequences", "inversions", "fixed-points",
    "cycles", "longest-cycle", "longest-increasing", "guesses", "color-changes", "position",
    "spacing" or "card-at". `parameter` is the card for "position" and "spacing", the position for
    "card-at", and a length, or 0 for any, for "cycles".

    `measure` may also be a function of a deck, whose values run from 0 to `largest`.
    """

    def __init__(self, measure: str | Callable[[Decks], int], parameter: int = 0, *,
                 inverse: bool = False, largest: int | None = None):
        if callable(measure) != (largest is not None) or callable(measure) and parameter != 0:
            raise TypeError("a function takes `largest`, and only a name takes a parameter")
        self._handle: Handle
        if callable(measure):
            callback = Callback(functools.partial(_measure, measure))
            self._handle = call("shelf_statistic_new_callback", OUT, callback, callback,
                                whole("largest", largest, 2**63 - 1))
        else:
            self._handle = call("shelf_statistic_new", OUT, measure, parameter)
        if flag("inverse", inverse):
            self._handle = call("shelf_statistic_of_inverse", OUT, self._handle)

    def measure(self, decks: ArrayLike) -> NDArray[np.int64]:
        """The value of each deck of an array that has a deck in each row."""
        rows = integers("decks", decks, 2)
        count, cards = rows.shape
        values = np.zeros(count, np.uint64)
        for part in batches(count, cards):
            call("shelf_statistic_measure", values[part], self._handle,
                 as_cards("decks", rows[part]), cards, len(values[part]))
        return values.astype(np.int64)  # so that the difference of two does not wrap


def statistic_handle(statistic: Statistic | str) -> Handle:
    if not isinstance(statistic, (Statistic, str)):
        raise wrong_type("statistic", "a Statistic or the name of one", statistic)
    return (Statistic(statistic) if isinstance(statistic, str) else statistic)._handle
