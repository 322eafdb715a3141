"""Reads the functions that the public headers declare."""

import re
from pathlib import Path
from typing import NamedTuple


class Function(NamedTuple):
    name: str
    returns: str
    parameters: list[tuple[str, str]]  # type and name
    changed: list[int]  # the parameters that are not const


def split_parameter(text: str) -> tuple[str, str]:
    kind, name = re.findall(r"(.*?)\s*(\w+)$", " ".join(text.split()))[0]
    return kind.removeprefix("const "), name


def declared(root: Path) -> list[Function]:
    functions = []
    for header in sorted(root.glob("include/shelf/*.h")):
        code = re.sub(r"/\*.*?\*/", "", header.read_text(), flags=re.S)
        for returns, name, inside in re.findall(r"\nSHELF_API ([^;(]*?)\s*(\w+)\((.*?)\);", code, re.S):
            parameters = [] if inside == "void" else [split_parameter(p) for p in inside.split(",")]
            changed = [i for i, p in enumerate(inside.split(",")) if "const " not in p]
            functions.append(Function(name, returns, parameters, changed))
    return functions
