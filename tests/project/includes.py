"""Reads which of the library's files include which."""

import re
from pathlib import Path


def library_files(root: Path) -> list[Path]:
    return sorted(root.glob("lib/*/**/*.[ch]"))


def module_of(root: Path, path: Path) -> str:
    """A public header belongs to the module of its name, if there is one."""
    parts = path.resolve().relative_to(root.resolve()).parts
    return parts[1] if parts[0] == "lib" else path.stem


def code_of(path: Path) -> str:
    return re.sub(r"/\*.*?\*/", "", path.read_text(), flags=re.S)


def included_names(path: Path) -> list[str]:
    return re.findall(r'^\s*#\s*include\s*["<](.+?)[">]', code_of(path), re.M)


def find_header(root: Path, path: Path, name: str) -> list[Path]:
    """The project's file that `path` means by `name`, if there is one."""
    places = [folder / name for folder in (path.parent, root / "lib", root / "include")]
    return [place.resolve() for place in places if place.is_file()][:1]


def included_files(root: Path, path: Path) -> list[Path]:
    return [file for name in included_names(path) for file in find_header(root, path, name)]
