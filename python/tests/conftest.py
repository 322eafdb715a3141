import json
import os
import subprocess
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def root():
    return Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def shelf():
    """Runs the command. Keywords become its options."""
    def run(*words, **options):
        for name, value in options.items():
            flag = "--" + name.replace("_", "-")
            value = ",".join(map(str, value)) if isinstance(value, list) else value
            words += (flag if value is True else f"{flag}={value}",)
        return subprocess.run([os.environ.get("SHELF_COMMAND", "shelf"), *map(str, words)],
                              capture_output=True, text=True, timeout=60)
    return run


@pytest.fixture(scope="session")
def answer(shelf):
    """The command's JSON."""
    def run(*words, **options):
        done = shelf(*words, json=True, **options)
        assert done.returncode in (0, 1), done.stderr
        return json.loads(done.stdout)
    return run


@pytest.fixture
def write_log(tmp_path):
    def write(decks, name="log.txt"):
        path = tmp_path / name
        path.write_text("".join(" ".join(map(str, deck)) + "\n" for deck in decks))
        return path
    return write
