"""Feeds files to the library's reader of logs."""

import os
from collections.abc import Iterator
from typing import BinaryIO

import numpy as np

from ._arguments import wrong_type
from ._binding import Handle, call
from ._errors import LogError, Remedy
from ._report import LogFile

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


def read_file(reader: Handle, file: File, role: str) -> LogFile:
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


def set_options(reader: Handle, **options: object) -> None:
    for name, value in options.items():
        if value is not None:
            call(f"shelf_log_set_{name}", reader, value)
