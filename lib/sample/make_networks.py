#!/usr/bin/env python3
"""Writes Batcher's sorting networks as straight-line C, for lanes/sort.h."""

from __future__ import annotations

from typing import Callable, Iterator, Tuple

STEP = 4

# For keys of so many bits: the type of a row, the suffix of its operations, and the most rows that
# one network sorts. Wider keys are rarer, so they get less code.
KEYS = {16: ("row", "", 64), 32: ("row32", "32", 32), 64: ("row64", "64", 16)}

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
        half = len(rows) // 2
        low, high = rows[:half], rows[half:]
        yield from sort(low)
        yield from sort(high)
        yield from merge(low, high)


def sort_bitonic(rows: list[int]) -> Iterator[Pair]:
    """Sorts rows that rise and then fall, or any rotation of that."""
    if len(rows) > 1:
        half = len(rows) // 2
        low, high = rows[:half], rows[half:]
        yield from zip(low, high)
        yield from sort_bitonic(low)
        yield from sort_bitonic(high)


def restrict(pairs: Iterator[Pair], first: int, size: int) -> list[Pair]:
    """Earlier rows would hold the least key and later ones the largest, so they would not move."""
    return [(a - first, b - first) for a, b in pairs if first <= a and b < first + size]


def sort_any(chunk: int, size: int) -> list[Pair]:
    places = range(chunk - size + 1)
    return min((restrict(sort(list(range(chunk))), first, size) for first in places), key=len)


def sort_any_bitonic(chunk: int, size: int) -> list[Pair]:
    return restrict(sort_bitonic(list(range(chunk))), 0, size)


def function(name: str, bits: int, pairs: list[Pair]) -> Iterator[str]:
    kind, suffix, _ = KEYS[bits]
    last_use = {row: index for index, pair in enumerate(pairs) for row in pair}
    loaded: set[int] = set()
    yield f"static void {name}(void *keys)\n{{\n    {kind} *rows = keys;\n    {kind} low;"
    for index, pair in enumerate(pairs):
        yield from (f"    {kind} r{row} = rows[{row}];" for row in pair if row not in loaded)
        loaded.update(pair)
        a, b = (f"r{row}" for row in pair)
        yield f"    low = smaller{suffix}({a}, {b}), {b} = larger{suffix}({a}, {b}), {a} = low;"
        yield from (f"    rows[{row}] = r{row};" for row in pair if last_use[row] == index)
    yield "}\n"


def print_networks(network: Callable[[int, int], list[Pair]], bits: int, step: int) -> str:
    """Prints a function for each multiple of `step` rows, and returns their list in C."""
    chunk = KEYS[bits][2]
    names = []
    for size in range(step, chunk + 1, step):
        names.append(f"{network.__name__}_{size}_of_{bits}_bits")
        print("\n".join(function(names[-1], bits, network(chunk, size))))
    return "{" + ", ".join(names) + "}"


def main() -> None:
    print(f"""#define SHF_UNROLLED_NETWORKS
enum {{ NETWORK_STEP = {STEP} }};
typedef struct unrolled {{
    size_t chunk;
    void (*sort[{max(chunk for _, _, chunk in KEYS.values()) // STEP}])(void *keys);
    void (*sort_bitonic[4])(void *keys);
}} unrolled;
""")
    for bits, (_, _, chunk) in KEYS.items():
        sorts = print_networks(sort_any, bits, STEP)
        bitonic_sorts = print_networks(sort_any_bitonic, bits, chunk // 4)
        print(f"static const unrolled networks{bits} = {{{chunk}, {sorts}, {bitonic_sorts}}};\n")


if __name__ == "__main__":
    main()
