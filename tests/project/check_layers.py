#!/usr/bin/env python3
"""A module includes only the floors below it, as the manual's table gives them. The command and
the examples include only public headers."""

import re
import sys
from pathlib import Path


def main(root: Path) -> int:
    table = re.findall(r"^\| (\d) \| `(\w+)`", (root / "docs/architecture.md").read_text(), re.M)
    floors = {module: int(floor) for floor, module in table}
    faults = []
    for path in sorted(root.glob("lib/*/**/*.[ch]")):
        own = path.relative_to(root / "lib").parts[0]
        for folder, name in re.findall(r'#include "(\w+)/([\w/]+)\.h"', path.read_text()):
            used = name if folder == "shelf" else folder
            if (folder, name) == ("shelf", "base"):
                continue  # its types are everyone's
            if used != own and used in floors and floors[used] >= floors[own]:
                faults.append(f"{path} uses {used}, which is not below {own}")
    for path in [*root.glob("tools/shelf/**/*.[ch]"), *root.glob("examples/*.c")]:
        for folder in re.findall(r'#include ["<](\w+)/', path.read_text()):
            if folder in floors:
                faults.append(f"{path} uses the private headers of {folder}")
    if set(floors) != {path.name for path in root.glob("lib/*") if path.is_dir()}:
        faults.append("the table of floors does not list the folders of lib/")
    print("\n".join(faults))
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
