#!/usr/bin/env python3
"""No files of the library include each other in a circle, where a .c file counts as one with its
.h. Nor do .c files call each other in a circle, which a header that they share would hide."""

import re
import sys
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

sys.dont_write_bytecode = True
from includes import code_of, included_files, library_files  # noqa: E402

Graph = dict[Path, set[Path]]


def includes(root: Path) -> Graph:
    graph: Graph = {}
    for path in library_files(root):
        used = {header.with_suffix("") for header in included_files(root, path)}
        graph.setdefault(path.with_suffix(""), set()).update(used)
    return graph


def calls(root: Path) -> Graph:
    definition = re.compile(r"^(?!static)\w[\w *]*?\b(shf_\w+)\([^;{]*\)\n\{", re.M)
    # A stand-in for exact arithmetic is never built beside the file that it replaces.
    code = {path: code_of(path) for path in library_files(root)
            if path.suffix == ".c" and not path.stem.endswith("_absent")}
    homes = {name: path for path, text in code.items() for name in definition.findall(text)}
    return {path: {homes[name] for name in re.findall(r"\bshf_\w+", text) if name in homes}
            for path, text in code.items()}


def circles(graph: Graph) -> list[list[Path]]:
    """Each circle that is found is cut, until none is left."""
    graph = {node: used - {node} for node, used in graph.items()}
    found: list[list[Path]] = []
    while True:
        try:
            TopologicalSorter(graph).prepare()
            return found
        except CycleError as error:
            circle = error.args[1][::-1]
            found.append(circle)
            graph[circle[0]].remove(circle[1])


def main(root: Path) -> int:
    faults = [f"a circle of {kind}: " + " -> ".join(str(path.relative_to(root)) for path in circle)
              for kind, graph in [("includes", includes(root)), ("calls", calls(root))]
              for circle in circles(graph)]
    print("\n".join(faults))
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]).resolve()))
