#!/usr/bin/env python3
"""Runs the commands of the manual's console blocks, and holds them to the output that is shown.

Usage: check_transcripts.py COMMAND PAGE...

A page's commands run in order, in one empty folder that has the examples. Line breaks and runs of
spaces count as one space, and "..." stands for any text that the page leaves out. The exit status
must be 1 after a failure or an alarm, and otherwise 0."""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"


def matches(shown, printed):
    parts = [re.escape(" ".join(part.split())) for part in shown.split("...")]
    return re.fullmatch(".*".join(parts), " ".join(printed.split())) is not None


def transcripts(page):
    for block in re.findall(r"```console\n(.*?)```", page.read_text(), re.S):
        for entry in re.split(r"^\$ ", block, flags=re.M)[1:]:
            yield entry.split("\n", 1)


def faults_of(page, environment):
    entries = list(transcripts(page))
    if not entries:
        yield f"{page.name} has no commands"
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "examples").symlink_to(EXAMPLES)
        for command, shown in entries:
            run = subprocess.run(["bash", "-o", "pipefail", "-c", command], cwd=folder,
                                 env=environment, stdout=subprocess.PIPE,
                                 stderr=subprocess.STDOUT, encoding="utf-8")
            status = 1 if shown.startswith(("Fail", "Alarm")) else 0
            if run.returncode != status or not matches(shown, run.stdout):
                yield (f"{page.name}: $ {command}\n{shown}"
                       f"but it ended with status {run.returncode}, and printed:\n{run.stdout}")


def main(command, pages):
    path = str(Path(command).resolve().parent) + os.pathsep + os.environ["PATH"]
    environment = {**os.environ, "PATH": path}
    faults = [fault for page in pages for fault in faults_of(Path(page), environment)]
    print("\n".join(faults))
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], sys.argv[2:]))
