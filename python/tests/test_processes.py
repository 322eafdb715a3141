"""Threads, forks and Ctrl-C."""

import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import libshelf as ls

# Left alone, each would run for minutes or more.
LONG_CALLS = [
    "ls.shelves(10).simulate('peaks', 10**13)",
    "ls.custom(lambda deck, draw: None).simulate('peaks', 10**13)",
    "ls.uniform().simulate(ls.Statistic(len, largest=52), 10**13)",
    "ls.overhand(0.5).repeat(1000).sample(10**5, 500)",
    "ls.shelves(10, weights=range(1, 11)).repeat(2).distance()",
    "ls.shelves(10).repeat(3).distance(view=ls.View(shoe=6))",
]


@pytest.mark.parametrize("code", LONG_CALLS)
def test_ctrl_c_stops_a_long_call(code):
    """The timer's thread can send the signal only if the call has released the lock."""
    script = f"""
import os, signal, threading, libshelf as ls
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    threading.Timer(0.15, os.kill, [os.getpid(), signal.SIGINT]).start()
    with ls.settings(threads=2, half_width=1e-6, work_limit=10**15):
        {code}
except KeyboardInterrupt:
    print(ls.uniform().distance())
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=30)
    assert (done.stdout, done.stderr) == (b"0\n", b"")


def test_the_interpreter_may_exit_while_threads_are_in_calls():
    script = "import threading, time, libshelf as ls\n"
    for code in LONG_CALLS[:3]:
        script += f"threading.Thread(target=lambda: {code}, daemon=True).start()\n"
    subprocess.run([sys.executable, "-c", script + "time.sleep(0.1)"], check=True, timeout=30)


def test_threads_share_models_but_not_errors_or_settings():
    model = ls.custom(lambda deck, draw: deck.append(deck.pop(draw(5)))).then(ls.shelves(3))

    def work(seed):
        with pytest.raises(ls.ArgumentError, match=f"card {seed + 3} at"):
            model.chance([1, seed + 3])
        with ls.settings(arithmetic=["exact", "rounded"][seed % 2]):
            return ls.audit(model.sample(50, 10, seed=seed)), ls.shelves(seed + 1).distance(100)

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(work, range(16))) == list(map(work, range(16)))


def test_threads_may_share_a_monitor():
    monitor = ls.Monitor(alpha=1e-9)
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(monitor.watch, ls.uniform().sample(2000, seed=1).reshape(8, -1, 52)))
    assert (monitor.decks, monitor.alarm) == (2000, False)


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_child_works_and_deals_its_own_decks_while_the_parent_is_busy():
    model, monitor, stop = ls.uniform(), ls.Monitor(alpha=1e-12), threading.Event()
    seeded = model.sample(3, seed=1)

    def keep_busy():
        while not stop.is_set():
            monitor.watch(model.sample(100))

    def deal_in_child():
        reader, writer = os.pipe()
        child = os.fork()
        if child == 0:
            try:
                signal.alarm(20)
                assert np.array_equal(model.sample(3, seed=1), seeded)
                monitor.add(seeded[0])
                ls.Monitor(alpha=1e-12, state=monitor.save())
                os.write(writer, model.sample(1).tobytes())
            finally:
                os._exit(0)
        os.close(writer)
        os.waitpid(child, 0)
        with open(reader, "rb") as pipe:
            return pipe.read()

    with ThreadPoolExecutor(1) as pool:
        busy = pool.submit(keep_busy)
        try:
            decks = {deal_in_child() for _ in range(5)} | {model.sample(1).tobytes()}
        finally:
            stop.set()
        busy.result()
    assert [len(deck) for deck in decks] == [seeded[0].nbytes] * 6


def test_python_callbacks_stay_on_the_calling_thread():
    seen = set()
    model = ls.riffles(3).then(ls.custom(lambda deck, draw: seen.add(threading.get_ident())))
    statistic = ls.Statistic(lambda deck: seen.add(threading.get_ident()) or 0, largest=1)
    with ls.settings(threads=4):
        model.simulate("peaks", 20_000, 5)
        ls.uniform().simulate(statistic, 100_000)
        ls.audit(model.sample(9, 5, seed=1), design=model)
    assert seen == {threading.get_ident()}
