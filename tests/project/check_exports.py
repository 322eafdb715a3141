#!/usr/bin/env python3
"""The headers, the version script and the shared library must name the same functions. The
library must import nothing that prints, exits, reads the environment or allocates behind its host."""

import re
import subprocess
import sys
from pathlib import Path

sys.dont_write_bytecode = True
from headers import declared  # noqa: E402

FORBIDDEN = {"printf", "fprintf", "puts", "fputs", "fwrite", "perror", "fopen", "exit", "_exit",
             "abort", "__assert_fail", "getenv", "calloc", "realloc", "strdup", "qsort", "mmap"}


def main(root: Path, library: str) -> int:
    wanted = {function.name for function in declared(root)}
    scripted = set(re.findall(r"^\s+(\w+);$", (root / "lib/shelf.map").read_text(), re.M))
    symbols = subprocess.check_output(["nm", "--dynamic", "--defined-only", library], text=True)
    exported = set(re.findall(r" [^A] (\w+)", symbols))

    for place, names in ("the version script", scripted), ("the library", exported):
        for name in sorted(wanted ^ names):
            print(f"{name} is {'missing from' if name in wanted else 'only in'} {place}")
    imports = subprocess.check_output(["nm", "--dynamic", "--undefined-only", library], text=True)
    misused = FORBIDDEN & set(re.findall(r" U (\w+)", imports))
    for name in sorted(misused):
        print(f"the library calls {name}")
    return 0 if wanted and not misused and wanted == scripted == exported else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), sys.argv[2]))
