"""Logs of decks in files, in any form that the library reads."""

import dataclasses
import os
from collections.abc import Iterable, Iterator
from typing import BinaryIO

import numpy as np

from ._arguments import Decks, flag, whole, wrong_type
from ._binding import OUT, Callback, Handle, call
from ._errors import ArgumentError, LogError, Remedy
from ._model import Model, design_handle
from ._report import LogFile, Report, SkippedDeck, read_report
from ._view import By, hand_sizes, order_of

File = str | os.PathLike[str] | BinaryIO

_READ_BYTES = 2**18


def _name(file: File) -> str:
    name = file if isinstance(file, (str, os.PathLike)) else getattr(file, "name", None)
    if not isinstance(name, (str, bytes, os.PathLike)):
        return "the input"
    return os.fsencode(name).decode(errors="backslashreplace")


def _pieces(file: File) -> Iterator[bytes]:
    if isinstance(file, (str, os.PathLike)):
        with open(file, "rb") as stream:
            yield from _pieces(stream)
        return
    if not hasattr(file, "read"):
        raise wrong_type("a file", "a path or an open file", file)
    while (piece := file.read(_READ_BYTES)) != b"":
        if not isinstance(piece, bytes):
            raise TypeError("an open file must be in binary mode, and must block")
        yield piece


def _remedies(reader: Handle) -> Iterator[Remedy]:
    for index in range(call("shelf_log_remedies", reader)):
        setting, value, condition = (call("shelf_log_remedy", reader, index, part)
                                     for part in Remedy._fields)
        if setting == "start":
            yield Remedy(setting, None, condition)
        elif setting == "hands":
            yield Remedy(setting, [int(size) for size in value.split(",")], condition)
        else:
            yield Remedy(setting, int(value) if value.isdigit() else value or True, condition)


def _read(reader: Handle, file: File, role: str) -> LogFile:
    call("shelf_log_set_file_name", reader, _name(file))
    call("shelf_log_begin", reader, role)
    try:
        for piece in _pieces(file):
            call("shelf_log_feed", reader, np.frombuffer(piece, np.uint8), len(piece))
        call("shelf_log_end", reader)
    except LogError as error:
        error.remedies = tuple(_remedies(reader))
        advice = "; or ".join(f"{setting}={'FILE' if value is None else repr(value)} {condition}"
                              for setting, value, condition in error.remedies)
        error.args = (f"{_name(file)}: {error}" + (f". Use {advice}" if advice else ""),)
        raise
    return LogFile(_name(file), call("shelf_log_format", reader),
                   call("shelf_log_starting_order", reader))


def _set_options(reader: Handle, **options: object) -> None:
    for name, value in options.items():
        if value is not None:
            call(f"shelf_log_set_{name}", reader, value)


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
    _set_options(reader, cards=cards, shoe=shoe, by=by, format=format, encoding=encoding,
                 skip_lines=skip_lines, skip_columns=skip_columns, chained=chained,
                 skip_bad=callback)
    if dealt is not None and whole("dealt", dealt) == 0:
        raise ArgumentError("dealt must be at least 1")
    sizes = hand_sizes(hands)
    call("shelf_log_set_deal", reader, dealt or 0, sizes, len(sizes))

    if start is not None:
        files.append(_read(reader, start, "start"))
    for each in (file, *more_files):
        files.append(_read(reader, each, "decks"))
    return dataclasses.replace(
        read_report(call("shelf_log_report", OUT, reader)), files=tuple(files),
        skipped=tuple(SkippedDeck(files[index].name, line, problem)
                      for index, line, problem in skipped))


def read_start(file: File, *, by: By | None = None) -> Decks:
    """The order in a start file, with any names and copies, as the `start` of a View."""
    reader = call("shelf_log_new_audit", OUT, None, 0.01, None)  # which needs no callback
    _set_options(reader, by=by)
    _read(reader, file, "start")
    return order_of(call("shelf_log_start_view", OUT, reader))
