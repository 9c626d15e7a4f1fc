"""Imports run one way, and start-up loads only what it needs."""

import ast
import subprocess
import sys
import tomllib
from importlib.util import resolve_name
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
SUPPORT = {"core", "jobs", "history", "values", "host", "sites", "verbs"}
MAY_IMPORT = {
    "core": set(),
    "api": {"core"},
    "history": {"core"},
    "jobs": {"core"},
    "values": {"core", "jobs"},
    "host": {"values"},
    "sites": {"values"},
    "verbs": {"core", "jobs", "values", "host", "sites"},
    "registry": {"host", "sites", "verbs"},
    "render": {"core"},
    "commands": SUPPORT | {"registry", "render"},
    "tcl": SUPPORT | {"registry"},
    "repl": SUPPORT | {"registry", "render", "tcl"},
    "cli": SUPPORT | {"registry", "tcl", "repl"},
    "__main__": {"cli"},
    "__init__": {"core", "api", "repl"},
}


def modules():
    for folder, prefix in (("ijuconsole", ()), ("commands", ("ijuconsole",))):
        for path in (ROOT / folder).rglob("*.py"):
            yield path, (*prefix, *path.relative_to(ROOT).with_suffix("").parts)


def imported_layers(path, package):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), package)
            names = [f"{base}.{alias.name}" for alias in node.names]
        else:
            names = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
        yield from (name.split(".")[1] for name in names if name.startswith("ijuconsole."))


def test_imports_run_one_way():
    wrong = [
        (str(path.relative_to(ROOT)), layer)
        for path, parts in modules()
        for layer in imported_layers(path, ".".join(parts[:-1]))
        if layer not in MAY_IMPORT[parts[1]] | {parts[1], "__version__"}
    ]
    assert wrong == []


def test_every_package_is_installed():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]["packages"]
    assert {".".join(parts[:-1]) for _, parts in modules()} | {"ijuconsole.demos"} == set(listed)


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["intmul", "6", "7"], ["gmpy2"]),
        (["cfbrapab", "1.6093", "255"], ["gmpy2"]),
        (["-c", "proc f x {expr {$x * 2}}; f 21"], []),
    ],
)
def test_libraries_load_on_first_use(arguments, expected):
    command = [sys.executable, "-X", "importtime", "-m", "ijuconsole", *arguments]
    log = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    loaded = {line.rpartition("|")[2].strip() for line in log.splitlines()}
    heavy = ["gmpy2", "flint", "mpmath", "prompt_toolkit", "tabulate", "matplotlib"]
    assert [name for name in heavy if name in loaded] == expected
