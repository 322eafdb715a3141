"""Watching a shuffler in service."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import one_deck, wrong_type
from ._binding import OUT, call
from ._errors import ArgumentError
from ._model import Model, design_handle
from ._view import View, chosen_view


class Monitor:
    """Takes decks one by one, and raises an alarm once they are not fair, or not from `design`.

    cards  the size of each deck; 52 by default.
    view   for shoes and partial deals. Against fairness, a deal may stop short of the view's.
    alpha  the most that the chance may be that a sound shuffler ever raises the alarm, however many
           decks it deals; 0.01 by default.
    state  carries on from an earlier monitor's save(), or from the file of `shelf watch --state`.
           It needs the same design, and supplies the view and alpha. If that view is a whole deck
           of cards that differ, give it again to allow deals that stop short.
    """

    def __init__(self, cards: int | None = None, *, view: View | None = None,
                 design: Model | None = None, alpha: float | None = None,
                 state: bytes | None = None):
        if not isinstance(state, (bytes, bytearray, memoryview, type(None))):
            raise wrong_type("state", "bytes", state)
        saved = None if state is None else np.frombuffer(bytes(state), np.uint8)
        seen, usual_alpha = None, 0.01
        if saved is not None:
            seen, usual_alpha = call("shelf_monitor_saved_view", OUT, OUT, saved, len(saved))
        if seen is None or cards is not None or view is not None:
            seen = chosen_view(cards, view)._handle("given")
        self._cards = call("shelf_view_cards", seen)
        # Fair decks of a smaller size, if taken for partial deals, would raise the alarm.
        self._takes_deals = view is not None or any(
            call(count, seen) < self._cards for count in ("shelf_view_dealt", "shelf_view_values"))
        self._design = design
        self._handle = call("shelf_monitor_new_in_view", OUT, seen, design_handle(design),
                            usual_alpha if alpha is None else alpha)
        if saved is not None:
            call("shelf_monitor_restore", self._handle, saved, len(saved))

    def add(self, deck: ArrayLike, *, start: ArrayLike | None = None) -> None:
        """Adds the next deck, or the view's values of its dealt cards. `start` is the order that
        it went in, if not the view's own. After an error the monitor is as it was."""
        values = one_deck("deck", deck)
        if len(values) != self._cards and not self._takes_deals:
            raise ArgumentError(f"the deck has {len(values)} cards, and the monitor takes "
                                f"{self._cards}; give it `cards`, or a view for partial deals")
        order = None if start is None else one_deck("start", start)
        if order is not None and len(order) != self._cards:
            raise ArgumentError(f"start must have {self._cards} cards, not {len(order)}")
        call("shelf_monitor_add_deal", self._handle, order, values, len(values))

    def watch(self, decks: Iterable[ArrayLike]) -> bool:
        """Adds decks until the alarm is on, or they run out. Returns whether it is on."""
        for deck in () if self.alarm else decks:
            self.add(deck)
            if self.alarm:
                break
        return self.alarm

    @property
    def decks(self) -> int:
        return int(call("shelf_monitor_decks", self._handle))

    @property
    def alarm(self) -> bool:
        """It stays on until a reset."""
        return self.alarm_at is not None

    @property
    def alarm_at(self) -> int | None:
        """The deck that raised the alarm, counted from 1."""
        return int(call("shelf_monitor_alarm_at", self._handle)) or None

    @property
    def p_value(self) -> float:
        """Valid however often it is read. It starts at 1 and never rises."""
        return float(call("shelf_monitor_p_value", self._handle))

    @property
    def onset(self) -> int | None:
        """After an alarm, a guess at the deck with which the fault began."""
        return int(call("shelf_monitor_onset", self._handle)) or None

    @property
    def cause(self) -> str | None:
        """After an alarm, a guess at the fault, such as "riffles"."""
        return str(call("shelf_monitor_cause", self._handle)) or None

    @property
    def finding(self) -> str | None:
        """The same guess, as a sentence."""
        return str(call("shelf_monitor_finding", self._handle)) or None

    def reset(self) -> None:
        """Makes it as new, with another chance of `alpha` of a false alarm."""
        call("shelf_monitor_reset", self._handle)

    def save(self) -> bytes:
        """The state, as `shelf watch --state` keeps it. It reveals past decks."""
        state = np.zeros(call("shelf_monitor_state_size", self._handle), np.uint8)
        call("shelf_monitor_save", state, len(state), self._handle)
        return state.tobytes()

    def __reduce__(self) -> tuple[object, ...]:
        return _restore, (self._takes_deals, self._design, self.save())

    def __bool__(self) -> bool:
        raise TypeError("a Monitor is neither true nor false; ask for its .alarm")

    def __repr__(self) -> str:
        return f"<Monitor: decks={self.decks}, p_value={self.p_value}, alarm_at={self.alarm_at}>"


def _restore(takes_deals: bool, design: Model | None, state: bytes) -> Monitor:
    monitor = Monitor(design=design, state=state)
    monitor._takes_deals = takes_deals
    return monitor
