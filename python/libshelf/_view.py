"""What the table sees of a shuffled deck."""

import os
from collections.abc import Iterable
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arguments import MOST_CARDS, Decks, as_cards, integers, one_deck, whole, wrong_type
from ._binding import OUT, Handle, call
from ._errors import ArgumentError
from ._number import Result, result
from ._reader import File, read_file, set_options

By = Literal["faces", "ranks", "blackjack", "baccarat", "suits", "colors"]
Start = Literal["given", "random"]

STANDARD_DECK = 52


def face_values(faces: ArrayLike, by: By) -> Decks:
    """The values of playing cards in a view. Faces run from 1 to 52: ace to king of clubs,
    diamonds, hearts and spades."""
    cards = as_cards("faces", integers("faces", faces, 1, 2))
    if np.any(cards > STANDARD_DECK):
        raise ArgumentError(f"faces run from 1 to {STANDARD_DECK}, not to {cards.max()}")
    values = [call("shelf_face_value", face, by) for face in range(STANDARD_DECK + 1)]
    return np.array(values, np.int32)[cards]


def hand_sizes(hands: Iterable[int]) -> NDArray[np.uint32]:
    return np.array([whole("each hand", size, MOST_CARDS) for size in hands], np.uint32)


def _order_of(view: Handle) -> Decks:
    places = range(1, call("shelf_view_cards", view) + 1)
    return np.array([call("shelf_view_value_at", view, place) for place in places], np.int32)


def _start_values(start: Any, shoe: int | None, by: By | None) -> NDArray[np.uint16]:
    if isinstance(start, (str, os.PathLike)) or hasattr(start, "read"):
        reader = call("shelf_log_new_audit", OUT, None, 0.01, None)  # which needs no callback
        set_options(reader, shoe=shoe, by=by)
        read_file(reader, start, "start")
        start = _order_of(call("shelf_log_start_view", OUT, reader))
    elif by is not None or shoe is not None:
        start = face_values(start, by or "faces")
    return one_deck("start", start)


class View:
    """Which cards are alike, in what order they go in, and which are seen.

    cards  the size of the deck; 52 unless `shoe` or `start` says otherwise.
    shoe   that many standard decks, in which the copies of a card are alike.
    by     what tells playing cards apart. With `shoe` alone, their faces.
    start  the order that goes in: a file, as for `shelf --start`, or an array with a number from 1
           for each kind of card. With `shoe` or `by` those numbers are faces, from 1 to 52. Without
           a start, a distance averages over random orders that the player knows, and an audit or a
           monitor assumes new decks.
    dealt  only so many cards are seen, from the top.
    hands  the top cards go in blocks to hands of these sizes, whose inner order is not seen.
    """

    def __init__(self, cards: int | None = None, *, shoe: int | None = None, by: By | None = None,
                 start: ArrayLike | File | None = None, dealt: int | None = None,
                 hands: Iterable[int] = ()):
        self._start = None if start is None else _start_values(start, shoe, by)
        sizes = [whole("cards", cards, MOST_CARDS)] if cards is not None else []
        sizes += [STANDARD_DECK * whole("shoe", shoe, MOST_CARDS)] if shoe is not None else []
        sizes += [len(self._start)] if self._start is not None else []
        if len(set(sizes)) > 1:
            raise ArgumentError(f"cards, shoe and start must agree, but give sizes {sizes}")
        self._cards = sizes[0] if sizes else STANDARD_DECK
        self._by = "faces" if by is None and shoe is not None else by
        if self._by is not None and self._start is None and self._cards % STANDARD_DECK != 0:
            raise ArgumentError(f"`by` needs whole decks of 52 or a start, not {self._cards} cards")
        self._hands = hand_sizes(hands)
        held = sum(self._hands.tolist())
        self._dealt = (held or self._cards) if dealt is None else whole("dealt", dealt, MOST_CARDS)
        self._handle("given")  # so that a bad view is refused here

    def _handle(self, start: Start) -> Handle:
        """`start` is what to assume if the view has none."""
        view: Handle
        if self._start is not None:
            view = call("shelf_view_new_values", OUT, self._start, self._cards, "given")
        elif self._by is not None:
            view = call("shelf_view_new_shoe", OUT, self._cards // STANDARD_DECK, self._by, start)
        else:
            view = call("shelf_view_new", OUT, self._cards)
        call("shelf_view_set_deal", view, self._dealt, self._hands, len(self._hands))
        return view

    @property
    def cards(self) -> int:
        return self._cards

    @property
    def dealt(self) -> int:
        return self._dealt

    @property
    def hands(self) -> tuple[int, ...]:
        return tuple(self._hands.tolist())

    def order(self) -> Decks:
        """The values of the cards as they go in: the start, or else new decks."""
        return _order_of(self._handle("given"))

    def _shows_every_face(self) -> bool:
        return self._dealt == self._cards and not self.hands and self._by in (None, "faces")

    def __str__(self) -> str:
        return str(call("shelf_view_describe", OUT, self._handle("given")))

    def __repr__(self) -> str:
        return f"<View: {self}>"


def chosen_view(cards: int | None, view: View | None) -> View:
    """Many calls take a number of cards that all differ, or a view."""
    if view is None:
        return View(cards)
    if not isinstance(view, View):
        raise wrong_type("view", "a View", view)
    if cards is not None and whole("cards", cards) != view.cards:
        raise ArgumentError(f"cards conflicts with the view, which has {view.cards}")
    return view


def counter_guesses(cards: int | None = None, *, view: View | None = None) -> Result:
    """The mean number of right guesses of a card counter against a fair shuffle."""
    return result(call("shelf_counter_guesses", OUT, chosen_view(cards, view)._handle("random")))
