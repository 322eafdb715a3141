#!/usr/bin/env python3
"""A public call opens with SHF_DEFAULT_FLOAT_ENV() if it may compute in floating point. It is taken
to if it has a double, calls any function or divides, unless it only frees or is listed here."""

import re
import sys
from pathlib import Path
from typing import Iterator, NamedTuple

sys.dont_write_bytecode = True
from headers import declared  # noqa: E402

GUARD = "SHF_DEFAULT_FLOAT_ENV();"

# These work in whole numbers, and most are called for each deck or card, where the guard would
# show. tests/embedding/float_env.c holds them to leaving the environment alone.
WHOLE_NUMBERS = re.compile(
    r"shelf_(\w+_free|has_exact|ctx_new\w*|ctx_set_(?!estimation)\w+|rng_\w+|deck_check"
    r"|sampler_(new|deal|seek)|moves_(draw|shelves))")
NOT_CALLS = re.compile(r"if|for|while|switch|return|sizeof|SHF_COUNT")


class Definition(NamedTuple):
    name: str
    path: Path
    head: str
    body: str
    start: int  # of the body, in the file's text


def definitions(root: Path) -> Iterator[Definition]:
    public = {function.name for function in declared(root)}
    pattern = re.compile(r"^((?:\w[\w *]*?\b)?(shelf_\w+)\([^;{]*\))\n\{\n(.*?)^\}", re.M | re.S)
    for path in sorted(root.glob("lib/**/*.c")):
        for match in pattern.finditer(path.read_text()):
            if match[2] in public:
                yield Definition(match[2], path, match[1], match[3], match.start(3))


def lacks_guard(definition: Definition) -> bool:
    body = re.sub(r"/\*.*?\*/", "", definition.body, flags=re.S)
    if WHOLE_NUMBERS.fullmatch(definition.name) or body.lstrip().startswith(GUARD):
        return False
    calls = [name for name in re.findall(r"(\w+)\(", body) if not NOT_CALLS.fullmatch(name)]
    return bool(calls or "/" in body or re.search(r"\bdouble\b(?! \*)", definition.head + body))


def main(root: Path) -> int:
    found = list(definitions(root))
    faults = [f"{each.path}: {each.name} must open with {GUARD}"
              for each in found if lacks_guard(each)]
    unseen = {function.name for function in declared(root)} - {each.name for each in found}
    faults += [f"the definition of {name} was not found" for name in sorted(unseen)]
    print("\n".join(faults))
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
