"""Searches for what it takes to bring a distance under a limit, or to expose a flaw."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from ._arguments import Ratio, ratio
from ._binding import OUT, call
from ._model import Metric, Model, model_handle
from ._view import View, chosen_view


@dataclass(frozen=True)
class Least:
    """`count` is enough. That no fewer are is certain if the accuracy is "exact", and 99% sure if
    it is "estimate". If it is "bound", fewer might be enough too."""

    count: int
    accuracy: Literal["exact", "estimate", "bound"]


def least_shelves(cards: int | None = None, *, view: View | None = None, passes: int = 1,
                  top_chance: Ratio = Fraction(1, 2), metric: Metric = "total-variation",
                  below: float = 0.05) -> Least:
    """The least shelves with which so many passes bring the distance under `below`."""
    return Least(*call("shelf_least_shelves_in_view", OUT, OUT, passes,
                       *ratio("top_chance", top_chance).as_integer_ratio(),
                       chosen_view(cards, view)._handle("random"), metric, below))


def least_passes(model: Model, cards: int | None = None, *, view: View | None = None,
                 metric: Metric = "total-variation", below: float = 0.05) -> Least:
    """The least times that `model` must be repeated to bring the distance under `below`."""
    return Least(*call("shelf_least_passes_in_view", OUT, OUT, model_handle("model", model),
                       chosen_view(cards, view)._handle("random"), metric, below))


def top_chance_tolerance(shelves: int, cards: int | None = None, *, view: View | None = None,
                         passes: int = 1, metric: Metric = "total-variation",
                         below: float = 0.05) -> tuple[float, float]:
    """The lowest and the highest top chance, in steps of 0.001, with which the machine's distance
    was shown to be under `below`. The true tolerance may be wider."""
    lowest, highest = call("shelf_top_chance_tolerance_in_view", OUT, OUT, shelves, passes,
                           chosen_view(cards, view)._handle("random"), metric, below)
    return call("shelf_number_to_double", lowest), call("shelf_number_to_double", highest)


def decks_needed(model: Model, cards: int | None = None, *, view: View | None = None,
                 alpha: float = 0.01) -> float:
    """About how many of the model's decks it takes to fail an audit in 9 runs of 10. Infinity if
    no length of log is known to be enough, which does not make the model fair."""
    return float(call("shelf_audit_decks_needed_in_view", OUT, model_handle("model", model),
                      chosen_view(cards, view)._handle("given"), alpha))
