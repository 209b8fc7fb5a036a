"""The top level is the architecture: a folder imports only from rows below its own."""

import ast
import doctest
import re
from importlib import import_module

import pytest

from support import ROOT

ROWS = ("solver", "formats", "generator grader", "templates", "course", "lms", "web", "cli")
HEIGHT = {folder: height for height, row in enumerate(ROWS) for folder in row.split()}
SOURCES = sorted(path.relative_to(ROOT) for name in HEIGHT for path in (ROOT / name).rglob("*.py"))


def imported_folders(path):
    for node in ast.walk(ast.parse((ROOT / path).read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.level:
            base = [*path.parts[: -node.level], *filter(None, (node.module or "").split("."))]
            yield from ([*base, alias.name][0] for alias in node.names)
        elif isinstance(node, ast.Import | ast.ImportFrom):
            names = [a.name for a in node.names] if isinstance(node, ast.Import) else [node.module]
            for name in names:
                assert name.split(".")[0] not in ("pivotlab", *HEIGHT), f"{path}: not relative"


def test_imports_point_down():
    for path in SOURCES:
        own = path.parts[0]
        for folder in set(imported_folders(path)) - {own}:
            assert HEIGHT[folder] < HEIGHT[own], f"{path} imports {folder}"


def test_every_top_level_package_has_a_row():
    assert {path.parent.name for path in ROOT.glob("*/__init__.py")} <= set(HEIGHT)
    assert not (ROOT / "__init__.py").exists()


def test_the_package_list_is_whole():
    text = (ROOT / "pyproject.toml").read_text(encoding="utf-8")
    listed = re.findall(r'"(.+?)"', re.search(r"^packages = \[(.*?)\]", text, re.M | re.S)[1])
    assert set(listed) >= {".".join(("pivotlab", *path.parent.parts)) for path in SOURCES}
    assert [name for name in listed if not ROOT.joinpath(*name.split(".")[1:]).is_dir()] == []


@pytest.mark.parametrize("folder", [f for f in HEIGHT if (ROOT / f / "__init__.py").exists()])
def test_every_promised_name_exists(folder):
    package = import_module(f"pivotlab.{folder}")
    assert [name for name in package.__all__ if not hasattr(package, name)] == []


@pytest.mark.parametrize(
    "path", [p for p in SOURCES if ">>> " in (ROOT / p).read_text(encoding="utf-8")], ids=str
)
def test_examples_in_docstrings(path):
    name = ".".join(("pivotlab", *path.with_suffix("").parts)).removesuffix(".__init__")
    assert doctest.testmod(import_module(name)).failed == 0
