"""The package as installed: its version, its files, its view of the headers, and its manual."""

import doctest
import importlib.metadata
import re
import shutil
import subprocess
import typing
from pathlib import Path

import libshelf
import pytest
from libshelf import _binding, _model, _native, _view
from libshelf._prototypes import ENUMS, FUNCTIONS, LIMITS


def test_version_is_that_of_the_project(root):
    version = re.search(r"\bversion: '(.*?)'", (root / "meson.build").read_text())[1]
    assert libshelf.__version__ == importlib.metadata.version("libshelf") == version


def test_it_is_typed_and_carries_the_library_and_nothing_else(root):
    files = importlib.metadata.files("libshelf")
    assert {file.parts[0].split("-")[0] for file in files} == {"libshelf"}
    sources = {path.name for path in (root / "python/libshelf").glob("*.py")}
    assert sources | {"py.typed"} <= {file.name for file in files}
    assert b"libshelf.so" not in Path(_native.__file__).read_bytes()


def test_prototypes_and_constants_are_what_the_compiler_sees(root):
    claims = [f"{name} == {value}" for name, value in LIMITS.items()]
    for name, (returns, parameters) in FUNCTIONS.items():
        kinds = ", ".join(kind for kind, _ in parameters) or "void"
        claims.append(f"_Generic(&{name}, {returns} (*)({kinds}): 1)")
    headers = "".join(path.read_text() for path in root.glob("include/shelf/*.h"))
    for kind, words in ENUMS.items():
        members = re.findall(r"^ +(SHELF_\w+)", re.search(r"\{([^{]*)\} %s;" % kind, headers)[1],
                             re.M)
        claims.append(f"sizeof({kind}) == sizeof(int)")
        for member, (word, value) in zip(members, words.items(), strict=True):
            assert member.endswith("_" + word.upper().replace("-", "_"))
            claims.append(f"{member} == {value}")
    source = '#include "shelf.h"\n'
    source += "".join(f'_Static_assert({claim}, "");\n' for claim in claims)
    subprocess.run(["cc", "-std=c11", "-fsyntax-only", f"-I{root}/include", "-xc", "-"],
                   input=source, text=True, check=True)
    assert len(claims) > 300


def test_every_call_that_is_named_exists():
    source = "".join(path.read_text() for path in Path(libshelf.__file__).parent.glob("*.py"))
    names = set(re.findall(r'(?:call|_function)\("(\w+)"', source))
    assert len(names) > 100
    for name in names:
        assert _binding._function(name)


def test_annotations_list_the_words_of_the_headers():
    for alias, kind in [(_model.Metric, "shelf_metric"), (_model.Generator, "shelf_generator"),
                        (_view.By, "shelf_distinction"), (_view.Start, "shelf_start"),
                        (typing.get_type_hints(libshelf.Guesses)["strategy"], "shelf_strategy"),
                        (typing.get_type_hints(libshelf.Finding)["outcome"], "shelf_outcome")]:
        assert list(typing.get_args(alias)) == list(ENUMS[kind])
    assert all(f'"{word}"' in libshelf.Statistic.__doc__ for word in ENUMS["shelf_measure"])


@pytest.mark.parametrize("name", ["README.md", "docs/guide.md", "docs/python.md"])
def test_examples_of_the_manual(name, root, tmp_path, monkeypatch):
    shutil.copy(root / "tests/data/logs/mistyped.txt", tmp_path / "decks.txt")
    monkeypatch.chdir(tmp_path)
    page = (root / name).read_text()
    code = "\n".join(re.findall(r"```pycon\n(.*?)```", page, re.S))
    examples = doctest.DocTestParser().get_doctest(code, {}, name, None, 0)
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    assert runner.run(examples) == (0, page.count(">>> "))
    assert examples.examples


def test_examples_of_the_docstring():
    assert doctest.testmod(libshelf) == (0, 2)
