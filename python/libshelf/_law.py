"""The chance of each value of a statistic: computed, or counted in a simulation."""

import numpy as np
from numpy.typing import NDArray

from ._binding import OUT, Handle, call, read_array
from ._number import Result, result


class Law:
    """What Model.law gives."""

    def __init__(self, handle: Handle):
        self._handle = handle

    def chances(self) -> NDArray[np.float64]:
        """The chance of each value from 0 up, as floats."""
        values = range(call("shelf_law_size", self._handle))
        return np.array([call("shelf_law_chance_double", self._handle, value) for value in values])

    def chance(self, value: int) -> Result:
        return result(call("shelf_law_chance", OUT, self._handle, value))

    def at_most(self, value: int) -> Result:
        return result(call("shelf_law_at_most", OUT, self._handle, value))

    def at_least(self, value: int) -> Result:
        return result(call("shelf_law_at_least", OUT, self._handle, value))

    def quantile(self, level: float) -> int:
        """The least possible value whose lower tail reaches `level`."""
        return int(call("shelf_law_quantile", OUT, self._handle, level))

    def mean(self) -> Result:
        return result(call("shelf_law_mean", OUT, self._handle))

    def variance(self) -> Result:
        return result(call("shelf_law_variance", OUT, self._handle))


class Tally:
    """What Model.simulate gives. Its estimates have 99% intervals that hold for any law."""

    def __init__(self, handle: Handle):
        self._handle = handle

    @property
    def decks(self) -> int:
        return int(call("shelf_tally_decks", self._handle))

    def counts(self) -> NDArray[np.int64]:
        """How many decks had each value from 0 up."""
        counts: NDArray[np.uint64] = read_array(call("shelf_tally_counts", self._handle),
                                                "uint64_t", call("shelf_tally_size", self._handle))
        return counts.astype(np.int64)

    def chance(self, value: int) -> Result:
        return result(call("shelf_tally_chance", OUT, self._handle, value))

    def mean(self) -> Result:
        return result(call("shelf_tally_mean", OUT, self._handle))

    def variance(self) -> Result:
        return result(call("shelf_tally_variance", OUT, self._handle))
