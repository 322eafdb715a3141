"""Turns Python values into those of C, and refuses any that would change on the way."""

import numbers
import operator
import reprlib
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import ArgumentError
from ._prototypes import LIMITS

MOST_CARDS = LIMITS["SHELF_MAX_CARDS"]

# Decks are handed out signed, so that the difference of two cards does not wrap.
Decks = NDArray[np.int32]
Ratio = Fraction | float


def wrong_type(name: str, wanted: str, value: object) -> TypeError:
    return TypeError(f"{name} must be {wanted}, not {type(value).__name__}")


def whole(name: str, value: Any, most: int = 2**64 - 1) -> int:
    if isinstance(value, (bool, np.bool_)) or not hasattr(value, "__index__"):
        raise wrong_type(name, "a whole number", value)
    number = operator.index(value)
    if number < 0:
        raise ArgumentError(f"{name} must not be negative")
    if number > most:
        raise ArgumentError(f"{name} is too large")
    return number


def real(name: str, value: Any) -> float:
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise wrong_type(name, "a real number", value)
    try:
        return float(value)
    except OverflowError:
        raise ArgumentError(f"{name} is too large") from None


def flag(name: str, value: object) -> bool:
    if not isinstance(value, (bool, np.bool_)):
        raise wrong_type(name, "True or False", value)
    return bool(value)


def text(name: str, value: object) -> bytes:
    if not isinstance(value, str):
        raise wrong_type(name, "a string", value)
    if "\0" in value:
        raise ArgumentError(f"{name} must not hold a NUL")
    return value.encode()


def choice(name: str, value: object, words: dict[str, int]) -> int:
    if not isinstance(value, str):
        raise wrong_type(name, "a string", value)
    word = value.replace("_", "-")
    if word not in words:
        raise ArgumentError(f"{name} must be one of {', '.join(words)}, not {reprlib.repr(value)}")
    return words[word]


def ratio(name: str, value: Any) -> Fraction:
    """A float stands for the fraction with a denominator up to a million that rounds to it, or else
    for the decimal that it prints as. So 0.55 is 11/20 and 1 / 3 is a third, as in the command."""
    if not 0 <= real(name, value) < float("inf"):
        raise ArgumentError(f"{name} must be a number from 0 up")
    exact = value if isinstance(value, Fraction) else Fraction(str(value))
    if isinstance(value, float) and float(simple := exact.limit_denominator(10**6)) == value:
        exact = simple
    if max(exact.numerator, exact.denominator) >= 2**64:
        raise ArgumentError(f"{name} has too many digits for a fraction of 64-bit numbers")
    return exact


def integers(name: str, value: ArrayLike, *dimensions: int) -> NDArray[Any]:
    """An array of whole numbers, which may share the caller's memory."""
    if np.ma.is_masked(value):  # type: ignore[no-untyped-call]
        raise ArgumentError(f"{name} must have no masked entries")
    try:
        array = np.asarray(value)
    except ValueError:
        raise ArgumentError(f"the rows of {name} must all have one length") from None
    if array.dtype == object and array.ndim > 0:
        cards = [whole(f"each card of {name}", card, MOST_CARDS) for card in array.flat]
        array = np.array(cards, np.int32).reshape(array.shape)
    if array.size > 0 and array.dtype.kind not in "iu":
        raise TypeError(f"{name} must hold whole numbers, not {array.dtype}")
    if array.ndim not in dimensions:
        wanted = " or ".join({1: "one deck", 2: "a deck in each row"}[d] for d in dimensions)
        raise ArgumentError(f"{name} must be {wanted}, not an array of shape {array.shape}")
    return array


def as_cards(name: str, array: NDArray[Any]) -> NDArray[np.uint16]:
    """Always a copy, since another thread could change the caller's array during a call."""
    if array.size > 0:
        least, most = int(array.min()), int(array.max())
        if least == 0:
            raise ArgumentError(f"cards are numbered from 1, but there is a 0 in {name}; "
                                "if they count from 0, add 1")
        if least < 0 or most > MOST_CARDS:
            raise ArgumentError(f"cards are numbered from 1 to at most {MOST_CARDS}, but there is "
                                f"a {least if least < 0 else most} in {name}")
    return array.astype(np.uint16, order="C")


def one_deck(name: str, value: ArrayLike) -> NDArray[np.uint16]:
    return as_cards(name, integers(name, value, 1))


def batches(decks: int, cost: int) -> Iterator[slice]:
    """Splits work that reports no progress, so that Ctrl-C is heard. `cost` is cards a deck."""
    size = max(1, 2**18 // max(1, cost))
    return (slice(first, min(first + size, decks)) for first in range(0, decks, size))
