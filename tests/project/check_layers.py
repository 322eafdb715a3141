#!/usr/bin/env python3
"""A module, with its subfolders, includes only the floors below it, as the manual's table gives
them. The command and the examples include only public headers."""

import re
import sys
from pathlib import Path

sys.dont_write_bytecode = True
from includes import included_files, library_files, module_of  # noqa: E402


def main(root: Path) -> int:
    table = re.findall(r"^\| (\d+) \| `(\w+)`", (root / "docs/architecture.md").read_text(), re.M)
    floors = {module: int(floor) for floor, module in table}
    folders = {path.name for path in root.glob("lib/*") if path.is_dir()}
    if set(floors) != folders:
        print(f"the table of floors and lib/ differ in {sorted(folders ^ set(floors))}")
        return 1
    faults = []
    for path in library_files(root):
        own = module_of(root, path)
        for header in included_files(root, path):
            used = module_of(root, header)
            if header == root / "include/shelf/base.h":
                continue  # its types are everyone's
            if used != own and used in floors and floors[used] >= floors[own]:
                faults.append(f"{path} uses {used}, which is not below {own}")
    for path in [*root.glob("tools/shelf/**/*.[ch]"), *root.glob("examples/*.c")]:
        for header in included_files(root, path):
            if root / "lib" in header.parents:
                faults.append(f"{path} uses the private header {header}")
    print("\n".join(faults))
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]).resolve()))
