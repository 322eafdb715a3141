"""Audits of logs in files, in any form that the library reads."""

import dataclasses
from collections.abc import Iterable

from ._arguments import flag, whole
from ._binding import OUT, Callback, call
from ._errors import ArgumentError
from ._model import Model, design_handle
from ._reader import File, read_file, set_options
from ._report import LogFile, Report, SkippedDeck, read_report
from ._view import By, hand_sizes


def audit_file(file: File, *more_files: File, design: Model | None = None, alpha: float = 0.01,
               cards: int | None = None, shoe: int | None = None, by: By | None = None,
               start: File | None = None, dealt: int | None = None, hands: Iterable[int] = (),
               chained: bool = False, skip_bad: bool = False, format: str | None = None,
               encoding: str | None = None, skip_lines: int | None = None,
               skip_columns: int | None = None) -> Report:
    """Audits a log, as `shelf audit` does. The keywords are that command's options.

    A file is a path, or is open in binary mode. Several files make one log. If a file cannot be
    read, LogError says which keywords would read it.
    """
    files: list[LogFile] = []
    skipped: list[tuple[int, int, str]] = []
    on_bad_deck = Callback(lambda line, problem: skipped.append((len(files), line, problem)))
    callback = on_bad_deck if flag("skip_bad", skip_bad) else None
    reader = call("shelf_log_new_audit", OUT, design_handle(design), alpha, callback)
    set_options(reader, cards=cards, shoe=shoe, by=by, format=format, encoding=encoding,
                skip_lines=skip_lines, skip_columns=skip_columns, chained=chained,
                skip_bad=callback)
    if dealt is not None and whole("dealt", dealt) == 0:
        raise ArgumentError("dealt must be at least 1")
    sizes = hand_sizes(hands)
    call("shelf_log_set_deal", reader, dealt or 0, sizes, len(sizes))

    if start is not None:
        files.append(read_file(reader, start, "start"))
    for each in (file, *more_files):
        files.append(read_file(reader, each, "decks"))
    return dataclasses.replace(
        read_report(call("shelf_log_report", OUT, reader)), files=tuple(files),
        skipped=tuple(SkippedDeck(files[index].name, line, problem)
                      for index, line, problem in skipped))
