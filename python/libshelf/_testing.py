"""The unit test of a shuffle function."""

from collections import Counter
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from ._arguments import MOST_CARDS, whole
from ._audit import audit_whole_decks
from ._binding import OUT, call
from ._errors import ArgumentError
from ._model import Model

_LONGEST_NAME = 39  # in bytes, as shelf_audit_set_card_name takes them
_ENOUGH_DECKS = 100  # to fail a function that does nothing: 2**-100 is far under any alpha


def _plain(value: Any) -> Any:
    """An array as a list, whose == gives one answer."""
    return value.tolist() if isinstance(value, np.ndarray) else value


class _Numbering:
    """Numbers the kinds of card from 1, as they first appear. Cards that are equal are alike."""

    def __init__(self, cards: list[Any]):
        self._cards = cards  # so that no other object takes the id of one
        self.kinds: list[Any] = []
        for card in cards:
            if self._number(card) == 0:
                self.kinds.append(_plain(card))
        self._key: Callable[[Any], Any] = lambda card: card
        try:
            set(cards)
        except TypeError:
            self._key = id
        self._known = {self._key(card): self._number(card) for card in cards}
        self.start = self.numbers(cards)

    def _number(self, card: Any) -> int:
        card = _plain(card)
        return self.kinds.index(card) + 1 if card in self.kinds else 0

    def numbers(self, deck: list[Any]) -> list[int]:
        """0 stands for a card that did not go in."""
        try:
            return [self._known[key] for key in map(self._key, deck)]
        except (KeyError, TypeError):
            return [self._number(card) for card in deck]

    def change(self, deck: list[Any]) -> str:
        """How a deck's cards differ from those that went in."""
        numbers = self.numbers(deck)
        if 0 in numbers:
            return f"it gave {deck[numbers.index(0)]!r}, which is equal to none of them"
        if len(deck) != len(self.start):
            return f"it gave {len(deck)} cards for {len(self.start)}"
        extra = min(Counter(numbers) - Counter(self.start))
        lost = min(Counter(self.start) - Counter(numbers))
        return f"it gave {self.kinds[extra - 1]!r} too often, and lost {self.kinds[lost - 1]!r}"

    def names(self) -> list[str]:
        names = (str(kind).replace("\0", "").encode(errors="replace") for kind in self.kinds)
        return [name[:_LONGEST_NAME].decode(errors="ignore") for name in names]


def _check_power(start: list[int], decks: int, alpha: float) -> None:
    """A pass means nothing if the cards would have passed with no shuffle at all."""
    if len(set(start)) == 1:
        raise ArgumentError("the cards are all equal, so any function would pass")
    if decks < _ENOUGH_DECKS and audit_whole_decks(np.tile(start, (decks, 1)), start, None, alpha):
        raise ArgumentError(f"with decks={decks}, even a function that does nothing would pass")


def assert_fair(shuffle: Callable[[Any], object], cards: int | Iterable[Any] = 52, *,
                decks: int = 10_000, alpha: float = 1e-6, design: Model | None = None) -> None:
    """Raises AssertionError, with the report's conclusion, unless `shuffle` passes an audit.

    shuffle  is given a fresh deck each time. It shuffles the deck in place and returns None, or
             returns the shuffled deck.
    cards    a number, for the list 1, 2, ..., cards; or your own cards, of any type. They are
             given as a list, or as an array if they are one. Cards that are equal are alike.
    decks    how many times to call it. More decks show smaller flaws.
    alpha    the most that the chance of failing a sound function may be.
    design   the model to hold the function to, if not the fair shuffle.
    """
    __tracebackhide__ = True  # pytest then shows the caller's line
    if not isinstance(cards, Iterable):
        cards = range(1, whole("cards", cards, MOST_CARDS) + 1)
    fresh: Any = cards.copy() if isinstance(cards, np.ndarray) else list(cards)
    # Refuses a bad size or alpha before any deck is shuffled.
    call("shelf_audit_set_alpha", call("shelf_audit_new", OUT, len(fresh)), alpha)
    numbering = _Numbering(list(_plain(fresh)))
    start, in_order = numbering.start, sorted(numbering.start)
    dealt = np.empty((whole("decks", decks), len(start)), np.uint16)
    _check_power(start, len(dealt), alpha)

    for index in range(len(dealt)):
        deck = fresh.copy()
        returned = shuffle(deck)
        if returned is not None and not isinstance(returned, Iterable):
            raise TypeError(f"shuffle must return a deck or None, not {type(returned).__name__}")
        shuffled = list(_plain(deck if returned is None else returned))
        numbers = numbering.numbers(shuffled)
        if sorted(numbers) != in_order:
            raise AssertionError(f"Shuffle {index + 1} did not keep the cards that went in: "
                                 f"{numbering.change(shuffled)}.")
        dealt[index] = numbers

    report = audit_whole_decks(dealt, start, design, alpha, numbering.names())
    if not report.passed:
        raise AssertionError(str(report))
