#!/usr/bin/env python3
"""The manual's C code comes from the examples, its links lead somewhere, and the calls that it
names exist."""

import re
import sys
from pathlib import Path


def squeezed(code: str) -> str:
    return " ".join(code.split())


def main(root: Path) -> int:
    examples = [squeezed(path.read_text()) for path in root.glob("examples/*.c")]
    headers = " ".join(path.read_text() for path in root.glob("include/shelf/*.h"))
    names = set(re.findall(r"\w+", headers))
    faults = []
    for page in [root / "README.md", *root.glob("docs/*.md")]:
        text = page.read_text()
        for code in re.findall(r"```c\n(.*?)```", text, re.S):
            if not any(squeezed(code) in example for example in examples):
                faults.append(f"{page.name}: no example has {squeezed(code)[:60]}")
        for link in re.findall(r"\]\(([\w./-]+)[)#]", text):
            if not (page.parent / link).exists():
                faults.append(f"{page.name}: {link} does not exist")
        for name in re.findall(r"`(shelf_\w*[a-z]|SHELF_(?:MAX|ERROR)\w*[A-Z])[`(]", text):
            if name not in names:
                faults.append(f"{page.name}: no header has {name}")
    print("\n".join(faults))
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
