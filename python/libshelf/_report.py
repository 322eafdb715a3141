"""What an audit found, as plain data."""

import itertools
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._binding import Handle, call, read_array
from ._number import Result, result
from ._prototypes import ENUMS


class Cause(NamedTuple):
    """A known fault that fits the decks."""

    name: str
    evidence: str
    advice: str


class Citation(NamedTuple):
    """A deck that a finding points to, counted from 1."""

    deck: int
    file: str  # empty, with line 0, unless it was read from a file
    line: int
    repeats: int | None  # the earlier deck that it repeats


class Finding(NamedTuple):
    """What one test of the audit saw."""

    outcome: Literal["not-run", "passed", "rejected"]
    p_value: float | None  # before the correction for the number of tests
    meaning: str
    text: str
    cited: tuple[Citation, ...]


class Histogram(NamedTuple):
    observed: NDArray[np.float64]
    expected: NDArray[np.float64]


class LogFile(NamedTuple):
    """How a file was read."""

    name: str
    format: str
    starting_order: str


class SkippedDeck(NamedTuple):
    file: str
    line: int
    problem: str


@dataclass(frozen=True)
class Report:
    """The verdict of an audit, and its evidence. It is true if the audit passed."""

    passed: bool
    p_value: float  # of all the tests together
    decks: int
    cards: int
    dealt: int  # the most cards that were seen of one deck
    conclusion: str
    caveat: str  # what a pass could have missed
    causes: tuple[Cause, ...] = field(repr=False)  # likeliest first
    tests: dict[str, Finding] = field(repr=False)
    # Of a machine that fits: "shelves", "riffles", "top-chance" or "stay-chance".
    estimates: dict[str, Result] = field(repr=False)
    remarks: dict[str, str] = field(repr=False)  # every sentence, those on estimates included
    histograms: dict[str, Histogram] = field(repr=False, compare=False)
    files: tuple[LogFile, ...] = field(default=(), repr=False)
    skipped: tuple[SkippedDeck, ...] = field(default=(), repr=False)

    def __bool__(self) -> bool:
        return self.passed

    def __str__(self) -> str:
        causes = (f"{cause.name}: {cause.evidence} {cause.advice}" for cause in self.causes)
        return "\n".join([*self.remarks.values(), *causes])


def _finding(report: Handle, test: int) -> Finding:
    decks = (call("shelf_report_test_deck", report, test, index) for index in itertools.count())
    cited = (Citation(deck, call("shelf_report_deck_file", report, deck),
                      call("shelf_report_deck_line", report, deck),
                      call("shelf_report_test_earlier_deck", report, test, index) or None)
             for index, deck in enumerate(itertools.takewhile(bool, decks)))
    outcome = call("shelf_report_test_outcome", report, test)
    p_value = None if outcome == "not-run" else call("shelf_report_test_p_value", report, test)
    return Finding(outcome, p_value, call("shelf_report_test_meaning", report, test),
                   call("shelf_report_test_finding", report, test), tuple(cited))


def _histogram(report: Handle, index: int) -> Histogram:
    size = call("shelf_report_histogram_size", report, index)
    return Histogram(*(read_array(call(f"shelf_report_histogram_{part}", report, index), "double",
                                  size) for part in Histogram._fields))


def read_report(report: Handle) -> Report:
    remarks = {kind: call("shelf_report_remark", report, kind) for kind in ENUMS["shelf_remark"]}
    estimates = {name: call("shelf_report_estimate", report, name)
                 for name in ENUMS["shelf_parameter"]}
    return Report(
        passed=call("shelf_report_passed", report),
        p_value=call("shelf_report_p_value", report),
        decks=call("shelf_report_decks", report),
        cards=call("shelf_report_cards", report),
        dealt=call("shelf_report_dealt", report),
        conclusion=remarks["conclusion"],
        caveat=remarks["caveat"],
        causes=tuple(Cause(*(call(f"shelf_report_cause_{part}", report, cause)
                             for part in Cause._fields))
                     for cause in range(call("shelf_report_causes", report))),
        tests={call("shelf_report_test_name", report, test): _finding(report, test)
               for test in range(call("shelf_report_tests", report))},
        estimates={name: result(value) for name, value in estimates.items() if value is not None},
        remarks={kind: text for kind, text in remarks.items() if text},
        histograms={call("shelf_report_histogram_name", report, index): _histogram(report, index)
                    for index in range(call("shelf_report_histograms", report))})
