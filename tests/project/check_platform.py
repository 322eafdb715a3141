#!/usr/bin/env python3
"""Only lib/platform calls the operating system or asks what the CPU has. The rest of the library
includes no header that could, and makes none of the few such calls that its headers declare."""

import re
import sys
from pathlib import Path

sys.dont_write_bytecode = True
from includes import code_of, find_header, included_names, library_files, module_of  # noqa: E402

HEADERS = re.compile(
    r"(float|inttypes|limits|math|std(align|arg|atomic|bool|def|int|io|lib)|string"
    r"|gmp|flint/\w+|sodium|immintrin|arm_neon|sample/networks)\.h")
CALLS = re.compile(
    r"(?<![\w.>])(sodium_(?:init|malloc|mlock|mprotect\w*)|randombytes\w*|__builtin_cpu_\w+"
    r"|flint_set_num_threads|getenv|system|abort|exit|_Exit|atexit|s?rand|arc4random\w*"
    r"|fopen|fread|fwrite|fflush|v?f?printf|f?puts|perror|tmpfile|syscall)\s*\(")


def main(root: Path) -> int:
    faults = []
    for path in library_files(root):
        if module_of(root, path) == "platform":
            continue
        for name in included_names(path):
            if not HEADERS.fullmatch(name) and not find_header(root, path, name):
                faults.append(f"{path} includes {name}, which is for lib/platform")
        code = re.sub(r'"(\\.|[^"\\\n])*"|__attribute__\(\(format\(', "", code_of(path))
        faults += [f"{path} calls {name}" for name in CALLS.findall(code)]
    print("\n".join(faults))
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]).resolve()))
