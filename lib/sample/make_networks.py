#!/usr/bin/env python3
"""Writes Batcher's sorting networks as straight-line C, for the usual sizes of deck."""

from __future__ import annotations

from typing import Iterator, Tuple

STEP = 4
LARGEST = 64

Pair = Tuple[int, int]  # evaluated, and Python 3.7 cannot subscript tuple


def merge(low: list[int], high: list[int]) -> Iterator[Pair]:
    """The comparisons that merge two sorted runs of rows."""
    if len(low) == 1 and len(high) == 1:
        yield low[0], high[0]
    elif len(low) + len(high) > 2:
        # With runs whose lengths are powers of two, alternate rows merge on their own.
        yield from merge(low[0::2], high[0::2])
        yield from merge(low[1::2], high[1::2])
        both = low + high
        yield from zip(both[1:-1:2], both[2::2])


def sort(rows: list[int]) -> Iterator[Pair]:
    """Depth first, so that rows stay in registers from one comparison to the next."""
    if len(rows) > 1:
        low, high = rows[: len(rows) // 2], rows[len(rows) // 2 :]
        yield from sort(low)
        yield from sort(high)
        yield from merge(low, high)


def sort_bitonic(rows: list[int]) -> Iterator[Pair]:
    """Sorts rows that rise and then fall, or any rotation of that."""
    if len(rows) > 1:
        low, high = rows[: len(rows) // 2], rows[len(rows) // 2 :]
        yield from zip(low, high)
        yield from sort_bitonic(low)
        yield from sort_bitonic(high)


def function(name: str, pairs: list[Pair]) -> Iterator[str]:
    last_use = {row: index for index, pair in enumerate(pairs) for row in pair}
    loaded: set[int] = set()
    yield f"static void {name}(row *rows)\n{{\n    row low;"
    for index, pair in enumerate(pairs):
        yield from (f"    row r{row} = rows[{row}];" for row in pair if row not in loaded)
        loaded.update(pair)
        a, b = (f"r{row}" for row in pair)
        yield f"    low = smaller({a}, {b}), {b} = larger({a}, {b}), {a} = low;"
        yield from (f"    rows[{row}] = r{row};" for row in pair if last_use[row] == index)
    yield "}\n"


def main() -> None:
    sizes = range(STEP, LARGEST + 1, STEP)
    rows = list(range(LARGEST))
    for size in sizes:
        # Rows past the end would hold the largest key, so comparisons with them do nothing.
        pairs = [pair for pair in sort(rows) if pair[1] < size]
        print("\n".join(function(f"sort_{size}", pairs)))
    print("\n".join(function("sort_bitonic_chunk", list(sort_bitonic(rows)))))
    print("#define SHF_UNROLLED_NETWORKS")
    print(f"enum {{ NETWORK_STEP = {STEP}, CHUNK = {LARGEST} }};")
    names = ", ".join(f"sort_{size}" for size in sizes)
    print(f"static void (*const networks[])(row *rows) = {{{names}}};")


if __name__ == "__main__":
    main()
