"""How well a card shuffler shuffles.

>>> import libshelf
>>> round(float(libshelf.shelves(10).repeat(2).distance(cards=52)), 7)
0.0102784

A deck of n cards is the numbers 1 to n, top card first. It went into the shuffler in that order.
"""

from ._audit import audit
from ._binding import call as _call, settings
from ._design import Least, decks_needed, least_passes, least_shelves, top_chance_tolerance
from ._errors import (AmbiguousLogError, ArgumentError, Error, LimitError, LogError, NoDesignError,
                      RandomError, Remedy, UnsupportedError, UnsureError)
from ._law import Law, Tally
from ._log import audit_file
from ._model import (Guesses, Model, clumpy, custom, cut, lazy, overhand, riffles, routine, shelves,
                     signs, strip, uniform)
from ._monitor import Monitor
from ._number import Exact, Number, Result
from ._report import Cause, Citation, Finding, Histogram, LogFile, Report, SkippedDeck
from ._statistic import Statistic
from ._testing import assert_fair
from ._view import View, counter_guesses, face_values

__version__: str = _call("shelf_version")

__all__ = [
    "AmbiguousLogError", "ArgumentError", "Cause", "Citation", "Error", "Exact", "Finding",
    "Guesses", "Histogram", "Law", "Least", "LimitError", "LogError", "LogFile", "Model", "Monitor",
    "NoDesignError", "Number", "RandomError", "Remedy", "Report", "Result", "SkippedDeck",
    "Statistic", "Tally", "UnsupportedError", "UnsureError", "View", "assert_fair", "audit",
    "audit_file", "clumpy", "counter_guesses", "custom", "cut", "decks_needed", "face_values",
    "lazy", "least_passes", "least_shelves", "overhand", "riffles", "routine", "settings",
    "shelves", "signs", "strip", "top_chance_tolerance", "uniform",
]

# Tracebacks and pickles then name these as users do.
for _class in (Error, *Error.__subclasses__(), AmbiguousLogError):
    _class.__module__ = __name__
