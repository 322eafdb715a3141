"""Results. An exact one is a Fraction, and any other is a Number."""

import math
import numbers
import sys
from dataclasses import dataclass
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction
from typing import Literal

from ._binding import OUT, Handle, call
from ._errors import UnsureError

_End = Decimal | Fraction | float
_ANY_SIZE = Context(prec=17, Emin=MIN_EMIN, Emax=MAX_EMAX)


def _format(value: Fraction | Decimal, specification: str) -> str:
    """As a float is formatted, unless a float would be 0 or infinite or have lost digits."""
    digits = _ANY_SIZE.divide(*value.as_integer_ratio()) if isinstance(value, Fraction) else value
    fits = not digits or abs(digits.adjusted()) < sys.float_info.max_10_exp
    return format(float(value) if fits else digits, specification)


class Exact(Fraction):
    """A Fraction, with the attributes that let one piece of code handle any result."""

    __slots__ = ()
    accuracy: Literal["exact"] = "exact"

    @property
    def low(self) -> "Exact":
        return self

    @property
    def high(self) -> "Exact":
        return self

    # Python refuses to write an int of over 4,300 digits, but not a Decimal.
    def __str__(self) -> str:
        terms = [self.numerator] if self.denominator == 1 else [self.numerator, self.denominator]
        return "/".join(str(Decimal(term)) for term in terms)

    def __repr__(self) -> str:
        return f"Fraction({Decimal(self.numerator)}, {Decimal(self.denominator)})"

    if sys.version_info < (3, 12):
        def __format__(self, specification: str) -> str:
            return _format(self, specification) if specification else str(self)


@dataclass(frozen=True, eq=False, repr=False)
class Number:
    """A result that is not exact. Its accuracy is one of:

    "rounded"   right to nine significant digits or more.
    "estimate"  from a sample; `low` to `high` is its 99% interval.
    "range"     the truth may be anywhere from `low` to `high`, with 99% confidence.
    "bound"     the truth is sure to be from `low` to `high`.

    float() refuses a range or a bound. A comparison is answered only if the whole interval gives
    the same answer. Both otherwise raise UnsureError. For arithmetic, take float() first.
    """

    accuracy: Literal["rounded", "estimate", "range", "bound"]
    low: float
    high: float
    narrowed_by: Literal["half_width", "work_limit"] | None  # the setting that would narrow it
    _value: Decimal
    _ends: tuple[Decimal, Decimal]  # Decimals, since a chance may be far below any float
    _text: str

    def decimal(self) -> Decimal:
        """The value, for one that is too small or too large for a float."""
        if self.accuracy in ("range", "bound") and self._ends[0] != self._ends[1]:
            raise UnsureError(f"the number is only known to be {self}; use its .low and .high")
        return self._value

    def __float__(self) -> float:
        value = float(self.decimal())
        if math.isinf(value) and self._value.is_finite():
            raise OverflowError(f"{self} is too large for a float; use its .decimal()")
        return value

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        return f"<{self.accuracy}: {self}>"

    def __format__(self, specification: str) -> str:
        return _format(self.decimal(), specification) if specification else str(self)

    def _settle(self, holds: bool, fails: bool, relation: str) -> bool:
        if not holds and not fails:
            advice = f"; the setting {self.narrowed_by} can narrow it" if self.narrowed_by else ""
            raise UnsureError(f"{self!r} may or may not be {relation} that value{advice}")
        return holds

    def __lt__(self, other: "Comparable") -> bool:
        low, high = _ends_of(other)
        return self._settle(self._ends[1] < low, self._ends[0] >= high, "under")

    def __gt__(self, other: "Comparable") -> bool:
        low, high = _ends_of(other)
        return self._settle(self._ends[0] > high, self._ends[1] <= low, "over")

    def __le__(self, other: "Comparable") -> bool:
        return not self > other

    def __ge__(self, other: "Comparable") -> bool:
        return not self < other

    def __eq__(self, other: object) -> bool:
        """Two Numbers are equal if they say the same, which does not make their truths equal."""
        if isinstance(other, Number):
            return (self.accuracy, self._value, self._ends) == (
                other.accuracy, other._value, other._ends)
        if not isinstance(other, (numbers.Real, Decimal)):
            return NotImplemented
        point = _ends_of(other)[0]
        low, high = self._ends
        return self._settle(low == point == high, low > point or high < point, "equal to")

    def __hash__(self) -> int:
        return hash(self._value)

    def __bool__(self) -> bool:
        return self != 0


Result = Exact | Number
Comparable = Number | Fraction | Decimal | float


def _ends_of(other: object) -> tuple[_End, _End]:
    if isinstance(other, Number):
        return other._ends
    point: _End
    if isinstance(other, numbers.Rational):
        point = Fraction(int(other.numerator), int(other.denominator))
    elif isinstance(other, (numbers.Real, Decimal)):
        point = other if isinstance(other, Decimal) else float(other)
        if math.isnan(point):
            raise UnsureError("nothing compares with NaN")
    else:
        raise TypeError(f"a Number cannot be compared with {type(other).__name__}")
    return point, point


def result(number: Handle) -> Result:
    accuracy = call("shelf_number_accuracy", number)
    if accuracy == "exact":
        terms = call("shelf_number_to_fraction", OUT, number).split("/")
        return Exact(*(int(Decimal(term)) for term in terms))
    if call("shelf_number_is_range", number):
        accuracy = "range"
    value = call("shelf_number_to_decimal", OUT, number, 6)
    interval = " to ".join(call("shelf_number_ends_to_decimal", OUT, OUT, number, 6))
    texts = {"rounded": value, "estimate": f"{value} (99% interval {interval})"}
    low, high = call("shelf_number_ends_to_decimal", OUT, OUT, number, 17)
    narrowing = call("shelf_number_narrowing", number)
    return Number(accuracy, call("shelf_number_low", number), call("shelf_number_high", number),
                  None if narrowing == "none" else narrowing.replace("-", "_"),
                  Decimal(call("shelf_number_to_decimal", OUT, number, 17)),
                  (Decimal(low), Decimal(high)), texts.get(accuracy, f"from {interval}"))
