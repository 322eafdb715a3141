"""Prints the module _prototypes: the calls and constants of the headers in a folder."""

import os
import re
import sys
from pathlib import Path


def declaration(text: str) -> tuple[str, str]:
    """Splits "const char *name" into the type and the name."""
    kind, name = re.findall(r"(.*?) ?(\w+)$", " ".join(text.split()))[0]
    return kind, name


def functions(code: str) -> dict[str, tuple[str, list[tuple[str, str]]]]:
    found = {}
    for head, inside in re.findall(r"\nSHELF_API ([^(]*)\(([^)]*)\);", code):
        returns, name = declaration(head)
        found[name] = returns, [declaration(p) for p in inside.split(",") if p != "void"]
    return found


def enums(code: str) -> dict[str, dict[str, int]]:
    """A member's word is what tells it from the others: SHELF_BY_RANKS is "ranks"."""
    found = {}
    for name, inside in re.findall(r"typedef enum (\w+) \{(.*?)\}", code, re.S):
        members = dict(re.findall(r"(\w+) = (\d+)", inside))
        shared = os.path.commonprefix(list(members)).rindex("_") + 1
        found[name] = {member[shared:].lower().replace("_", "-"): int(value)
                       for member, value in members.items()}
    return found


def limits(code: str) -> dict[str, int]:
    return {name: int(value) for name, value in re.findall(r"#define (SHELF_\w+) (\d+)U?\n", code)}


def main(folder: Path) -> None:
    headers = (path for path in sorted(folder.glob("*.h")) if path.name != "gmp.h")
    text = "".join(path.read_text(encoding="utf-8") for path in headers)
    code = re.sub(r"/\*.*?\*/", "", text, flags=re.S)
    print(f"FUNCTIONS = {functions(code)}\nENUMS = {enums(code)}\nLIMITS = {limits(code)}")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
