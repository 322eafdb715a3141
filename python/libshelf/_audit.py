"""Audits of decks that are in memory."""

import itertools
import os
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arguments import as_cards, batches, integers, one_deck
from ._binding import OUT, Handle, call
from ._errors import ArgumentError
from ._model import Model, design_handle
from ._report import Report, read_report
from ._view import View, chosen_view


def _starts(start: ArrayLike, decks: int, cards: int) -> NDArray[np.uint16]:
    starts = as_cards("start", integers("start", start, 1, 2))
    if starts.shape not in [(cards,), (decks, cards)]:
        raise ArgumentError(f"start must be one order of {cards} cards, or one for each of the "
                            f"{decks} decks, not an array of shape {starts.shape}")
    return starts


def _set_up(audit: Handle, design: Model | None, alpha: float) -> Handle:
    call("shelf_audit_set_alpha", audit, alpha)
    if design is not None:
        model = design_handle(design)
        call("shelf_audit_set_design", audit, model)
        audit.keep(model)
    return audit


def audit_whole_decks(decks: NDArray[Any], start: ArrayLike | None, design: Model | None,
                      alpha: float, names: Sequence[str] = ()) -> Report:
    count, cards = decks.shape
    audit = _set_up(call("shelf_audit_new", OUT, cards), design, alpha)
    for card, name in enumerate(names, 1):
        call("shelf_audit_set_card_name", audit, card, name)
    starts = None if start is None else _starts(start, count, cards)
    for part in batches(count, cards):
        batch = as_cards("decks", decks[part])
        if starts is None:
            _add_in_order(audit, batch)
        elif starts.ndim == 1:
            call("shelf_audit_add_from", audit, starts, batch, len(batch))
        else:
            for own_start, deck in zip(starts[part], batch):
                call("shelf_audit_add_from", audit, own_start, deck, 1)
    return read_report(call("shelf_audit_report", OUT, audit))


def _add_in_order(audit: Handle, decks: NDArray[np.uint16]) -> None:
    try:
        call("shelf_audit_add", audit, decks, len(decks))
    except ArgumentError as error:
        raise ArgumentError(f"{error}. Each row must be one deck, with the numbers 1 to "
                            f"{decks.shape[1]}; for shoes or partial deals, give a view") from None


def _audit_deals(deals: Sequence[NDArray[np.uint16]], view: View, start: ArrayLike | None,
                 design: Model | None, alpha: float) -> Report:
    audit = _set_up(call("shelf_audit_new_in_view", OUT, view._handle("given")), design, alpha)
    starts: Iterable[NDArray[np.uint16] | None] = itertools.repeat(None)
    if start is not None:
        starts = np.broadcast_to(_starts(start, len(deals), view.cards), (len(deals), view.cards))
    for own_start, deal in zip(starts, deals):
        call("shelf_audit_add_deal", audit, own_start, deal, len(deal))
    return read_report(call("shelf_audit_report", OUT, audit))


def audit(decks: ArrayLike | Iterable[ArrayLike], *, design: Model | None = None,
          alpha: float = 0.01, view: View | None = None, start: ArrayLike | None = None) -> Report:
    """Tests whether decks came from a fair shuffle, or from `design`.

    decks  a deck in each row, top card first, in the order that they were dealt. Cards are
           numbered from 1, and went in as 1, 2, ..., n.
    alpha  the most that the chance of failing a sound shuffler may be.
    view   for shoes and partial deals. Each row then has the view's values of the cards that were
           seen, which face_values() gives for playing cards. Rows may differ in length.
    start  the whole order that went in, in the same numbers as the rows; or one such order for each
           deck. Partial deals still need a view.
    """
    if isinstance(decks, (str, bytes, os.PathLike)):
        raise TypeError("audit takes decks; for a file, use audit_file")
    rows: Any = decks if hasattr(decks, "__array__") else list(decks)  # type: ignore[arg-type]
    if view is None:
        return audit_whole_decks(integers("decks", rows, 2), start, design, alpha)
    view = chosen_view(None, view)
    deals = [one_deck("each deal", row)
             for row in (rows if isinstance(rows, list) else np.asanyarray(rows))]
    # As in a file, whole shoes of faces get the tests of whole decks.
    if view._shows_every_face() and {len(deal) for deal in deals} == {view.cards}:
        return audit_whole_decks(np.array(deals), view.order() if start is None else start, design,
                                 alpha)
    return _audit_deals(deals, view, start, design, alpha)
