"""Audits of files and arrays, and the monitor, against the command."""

import copy
import io
import pickle
from pathlib import Path

import numpy as np
import pytest

import libshelf as ls

LOGS = Path(__file__).resolve().parents[2] / "tests/data/logs"
FACES = [rank + suit for suit in "CDHS" for rank in "A23456789TJQK"]


def assert_same(report, expected):
    assert report.passed == bool(report) == (expected["verdict"] == "pass")
    assert report.p_value == expected["p_value"]["value"]
    for key in "decks", "cards", "dealt", "conclusion", "caveat":
        assert getattr(report, key) == expected[key]
    assert [cause._asdict() for cause in report.causes] == expected["causes"]
    assert [(name, test.text, test.outcome == "rejected", [deck[:3] for deck in test.cited])
            for name, test in report.tests.items()] == [
        (test["name"], test["finding"], test["rejected"],
         [(deck["deck"], deck["file"], deck["line"]) for deck in test["cited"]])
        for test in expected["tests"]]
    assert [deck._asdict() for deck in report.skipped] == expected["skipped"]
    assert report.files == tuple((file["name"], file["format"], file["starting_order"])
                                 for file in expected["files"])


@pytest.mark.parametrize("name", sorted(path.name for path in LOGS.glob("[a-z]*")))
def test_each_log_and_each_remedy(shelf, answer, name):
    try:
        report = ls.audit_file(LOGS / name)
    except ls.LogError as error:
        refusal = shelf("audit", LOGS / name)
        assert refusal.returncode == 2 and str(error).split(". Use ")[0] in refusal.stderr
        assert len(error.remedies) == refusal.stderr.count(" --")
        for setting, value, condition in error.remedies:
            assert f"{setting}=" in str(error) and condition in refusal.stderr
            if setting != "start":
                assert_same(ls.audit_file(LOGS / name, **{setting: value}),
                            answer("audit", LOGS / name, **{setting: value}))
    else:
        assert_same(report, answer("audit", LOGS / name))


@pytest.mark.parametrize("names, options", [
    (["opening-hands.txt"], {"start": LOGS / "decklist.txt"}),
    (["not-resorted.txt"], {"chained": True}),
    (["fair-shoes.txt"], {"chained": True}),
    (["fair-shoes.txt"], {"by": "blackjack", "dealt": 200}),
    (["stuck-queen.txt"], {"hands": [2, 2], "dealt": 9, "alpha": 0.2}),
    (["stuck-queen.txt", "stuck-seven.txt"], {}),
    (["clean.txt", "mistyped.txt"], {"skip_bad": True, "encoding": "utf-8"}),
])
def test_options(answer, names, options):
    paths = [LOGS / name for name in names]
    assert_same(ls.audit_file(*paths, **options), answer("audit", *paths, **options))


@pytest.mark.parametrize("chained", [{}, {"chained": True}])
def test_a_bad_deck_leaves_a_gap(answer, write_log, chained):
    decks = [np.arange(1, 53)]
    for shuffle in ls.riffles(2).sample(2000, seed=1):
        decks.append(decks[-1][shuffle - 1])
    path = write_log([1] * 52 if index % 7 == 6 else deck for index, deck in enumerate(decks[1:]))
    assert_same(ls.audit_file(path, skip_bad=True, **chained),
                answer("audit", path, skip_bad=True, **chained))


def test_a_design(answer, write_log):
    decks = ls.shelves(10, top_chance=0.6).sample(300, seed=1)
    path = write_log(decks)
    report = ls.audit_file(path, design=ls.shelves(10))
    assert_same(report, answer("audit", path, shelves=10))
    estimate = report.estimates["top-chance"]
    assert not report and 0.5 < estimate.low < 0.6 < estimate.high
    assert ls.audit(decks, design=ls.shelves(10)).p_value == report.p_value
    assert pickle.loads(pickle.dumps(report)) == report


def test_open_files_and_bad_files(tmp_path):
    data = (LOGS / "clean.txt").read_bytes()
    assert ls.audit_file(io.BytesIO(data)).p_value == ls.audit_file(LOGS / "clean.txt").p_value
    odd_name = tmp_path / "\udcff.txt"
    odd_name.write_bytes(data)
    assert ls.audit_file(odd_name).files[0].name.endswith("\\xff.txt")
    pytest.raises(TypeError, ls.audit_file, io.StringIO(""))
    pytest.raises(TypeError, ls.audit_file, 0)
    pytest.raises(ls.LogError, ls.audit_file, io.BytesIO())
    pytest.raises(FileNotFoundError, ls.audit_file, tmp_path / "missing")
    pytest.raises(ls.AmbiguousLogError, ls.audit_file, LOGS / "numbered-keys.jsonl")


@pytest.mark.parametrize("view, options", [
    ({}, {}),
    ({"shoe": 2}, {}),
    ({"shoe": 2, "by": "ranks", "dealt": 60}, {"shoe": 2, "by": "ranks"}),
    ({"shoe": 1, "hands": [5, 5], "dealt": 12}, {"hands": [5, 5], "dealt": 12}),
])
def test_an_array_is_audited_as_its_file_is(write_log, view, options):
    view = ls.View(**view)
    faces = (ls.riffles(9).sample(400, view.cards, seed=3)[:, :view.dealt] - 1) % 52 + 1
    expected = ls.audit_file(write_log(np.array(FACES)[faces - 1]), **options)
    report = ls.audit(ls.face_values(faces, options.get("by", "faces")), view=view)
    assert {name: test.p_value for name, test in report.tests.items()} == {
        name: test.p_value for name, test in expected.tests.items()}


def test_any_layout_gives_the_same_report():
    decks = ls.riffles(8).sample(6000, seed=1)
    expected = ls.audit(decks)
    assert expected.histograms["descents"].observed[25] == np.sum((np.diff(decks) < 0).sum(1) == 25)
    for same in [decks.tolist(), iter(decks), np.asfortranarray(decks, np.uint16),
                 decks.astype(">u2"), decks.astype(np.int8), decks.repeat(2, axis=1)[:, ::2],
                 decks[::-1].astype(np.uint16)[::-1]]:
        assert ls.audit(same) == expected


def test_starting_orders():
    model = ls.shelves(10)
    shuffles, starts = model.sample(200, seed=1), ls.uniform().sample(200, seed=2)
    decks = np.take_along_axis(starts, shuffles - 1, axis=1)
    assert ls.audit(decks).passed and not ls.audit(decks, start=starts).passed
    assert ls.audit(decks, start=starts, design=model).passed
    assert ls.audit(starts[0][shuffles - 1], start=starts[0], design=model).passed
    view = ls.View(dealt=10)
    assert ls.audit(decks[:, :10], view=view).passed
    assert not ls.audit(decks[:, :10], view=view, start=starts).passed
    assert not ls.audit(starts[0][shuffles - 1][:, :10], view=view, start=starts[0]).passed


def test_each_deck_keeps_its_start_across_batches():
    starts = ls.uniform().sample(5100, seed=1)
    report = ls.audit(starts, start=starts)
    assert report.histograms["descents"].observed[0] == 5100


def test_a_shoe_takes_a_start():
    view, model = ls.View(shoe=2), ls.shelves(2)
    start = view.order()[ls.uniform().sample(1, 104, seed=1)[0] - 1]
    shoes = start[model.sample(30, 104, seed=2) - 1]
    assert ls.audit(shoes, view=view, design=model, start=start).passed
    assert not ls.audit(shoes, view=view, design=model).passed


def test_partial_deals_take_a_design():
    deals, view = ls.shelves(2).sample(100, seed=1)[:, :5], ls.View(dealt=5)
    assert ls.audit(deals, view=view, design=ls.shelves(2)).passed
    assert not ls.audit(deals, view=view).passed


@pytest.mark.parametrize("view", [None, ls.View(dealt=1, cards=2)])
def test_alpha_decides_the_verdict(view):
    decks = np.tile([1, 2], (20, 1))[:, :1 if view else 2]
    p_value = ls.audit(decks, view=view).p_value
    assert ls.audit(decks, view=view, alpha=p_value / 2).passed
    assert not ls.audit(decks, view=view, alpha=p_value * 2).passed


def test_deals_may_differ_in_length():
    deals = [deck[:5 + index % 4] for index, deck in enumerate(ls.uniform().sample(99, seed=1))]
    assert ls.audit(deals, view=ls.View(52)).decks == 99


def test_the_monitor_shares_its_state_with_the_command(answer, write_log, tmp_path):
    decks = np.concatenate([ls.uniform().sample(40, seed=1), ls.riffles(6).sample(300, seed=1)])
    state = tmp_path / "state"
    monitor = ls.Monitor(alpha=0.001)
    assert not monitor.watch(decks[:20]) and monitor.cause is monitor.alarm_at is None
    state.write_bytes(monitor.save())
    expected = answer("watch", write_log(decks[20:]), alpha=0.001, state=state)
    assert monitor.watch(iter(decks[20:]))
    assert monitor.alarm_at == monitor.decks == expected["alarm_at"] > 40
    assert monitor.p_value == expected["p_value"]["value"]
    assert monitor.cause == "riffles" and monitor.finding in expected["conclusion"]
    assert 30 < monitor.onset < 50
    for same in [ls.Monitor(state=state.read_bytes()), copy.copy(monitor),
                 pickle.loads(pickle.dumps(monitor))]:
        assert same.save() == monitor.save()
        same.reset()
        assert (same.decks, same.alarm, monitor.alarm) == (0, False, True)


def test_a_monitor_of_a_design_or_a_view():
    model = ls.shelves(10)
    shuffles, starts = model.sample(50, seed=1), ls.uniform().sample(50, seed=2)
    monitor = ls.Monitor(design=model)
    for start, shuffle in zip(starts, shuffles):
        monitor.add(start[shuffle - 1], start=start)
    assert not monitor.watch(model.sample(50, seed=3)) and monitor.watch(starts)
    assert pickle.loads(pickle.dumps(monitor)).alarm_at == monitor.alarm_at
    monitor = ls.Monitor(view=ls.View(dealt=10, hands=[2]))
    assert ls.Monitor(state=monitor.save()).watch(shuffles[:, :10])


def test_a_monitor_takes_partial_deals_only_in_a_view():
    small = ls.uniform().sample(200, 32, seed=1)
    whole = ls.Monitor()
    for monitor in (whole, copy.copy(whole), ls.Monitor(52, state=whole.save()),
                    ls.Monitor(state=whole.save())):
        with pytest.raises(ls.ArgumentError, match="has 32 cards, and the monitor takes 52"):
            monitor.watch(small)
    in_view = ls.Monitor(view=ls.View(32))
    for monitor in in_view, copy.copy(in_view):
        assert not monitor.watch(small[:, :5]) and monitor.decks == 200


def test_a_state_that_does_not_fit_is_refused():
    state = ls.Monitor(10).save()
    for arguments in [{"state": b""}, {"state": state[:-1]}, {"state": state, "alpha": 0.02}]:
        pytest.raises(ls.ArgumentError, ls.Monitor, 10, **arguments)
    pytest.raises(ls.ArgumentError, ls.Monitor, 11, state=state)
