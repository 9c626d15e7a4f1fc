"""Imports run one way, and start-up loads only what it needs."""

import ast
import subprocess
import sys
import tomllib
from functools import cache
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path
from typing import NamedTuple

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
    "binding": {"core", "jobs", "values", "host", "sites", "verbs"},
    "registry": {"binding", "host", "sites", "values", "verbs"},
    "render": {"core"},
    "commands": SUPPORT | {"registry", "render"},
    "tcl": SUPPORT | {"registry"},
    "repl": SUPPORT | {"api", "registry", "render", "tcl"},
    "cli": SUPPORT | {"registry", "tcl", "repl"},
    "__main__": {"cli"},
    "__init__": {"core", "api", "repl"},
}
# The folders and loose modules of a package, lowest first.
ORDERS = {
    "tcl": "text syntax regexp dates channels runtime builtins compiler coroutines oo snapshot"
    " interp",
    "core": "errors plumbing pairing radix digitwise integers rationals interval sieve primes"
    " matrices flint_terms euclid differences modular sheets reals repeating symbolic cf analysis"
    " notation poly farey identify engineering",
    "core.reals": "graph balls base surd partial nodes evaluation glance writing spelling decimals"
    " proofs refining decide floats digits recognize applying arithmetic deferring showing"
    " functions constants",
}


def modules():
    for folder, prefix in (("ijuconsole", ()), ("commands", ("ijuconsole",))):
        for path in (ROOT / folder).rglob("*.py"):
            yield path, (*prefix, *path.relative_to(ROOT).with_suffix("").parts)


class Import(NamedTuple):
    module: tuple[str, ...]  # both without the leading "ijuconsole"
    name: tuple[str, ...]
    for_types: bool

    def __repr__(self):
        return f"{'.'.join(self.module)} imports {'.'.join(self.name)}"


def imported_names(node, package, for_types=False):
    if isinstance(node, ast.ImportFrom):
        base = resolve_name("." * node.level + (node.module or ""), package)
        yield from ((f"{base}.{alias.name}", for_types) for alias in node.names)
    elif isinstance(node, ast.Import):
        yield from ((alias.name, for_types) for alias in node.names)
    elif not isinstance(node, ast.expr):
        for_types |= isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING"
        for child in ast.iter_child_nodes(node):
            yield from imported_names(child, package, for_types)


@cache
def imports():
    """All of our own imports, also those inside functions."""
    return [
        Import(parts[1:], tuple(name.split(".")[1:]), for_types)
        for path, parts in modules()
        for name, for_types in imported_names(ast.parse(path.read_bytes()), ".".join(parts[:-1]))
        if name.startswith("ijuconsole.")
    ]


def test_imports_run_one_way():
    wrong = [
        each
        for each in imports()
        if each.name[0] not in MAY_IMPORT[each.module[0]] | {each.module[0], "__version__"}
    ]
    assert wrong == []


@pytest.mark.parametrize("package", ORDERS)
def test_the_parts_of_a_package_import_only_earlier_ones(package):
    order, path = ORDERS[package].split(), tuple(package.split("."))
    depth = len(path)
    inside = [each for each in imports() if each.module[:depth] == each.name[:depth] == path]
    assert {each.module[depth] for each in inside} <= set(order)
    wrong = [
        each
        for each in inside
        if order.index(each.name[depth]) > order.index(each.module[depth])
        and not (each.for_types and each.name[1:] == ("interp", "Interp"))  # all are handed it
    ]
    assert wrong == []


@pytest.mark.parametrize("package", ["tcl", "core"])
def test_no_modules_import_each_other(package):
    known = {parts[1:] for _, parts in modules()}
    graph = TopologicalSorter()
    for module, name, for_types in imports():
        target = next((each for each in (name, name[:-1]) if each in known), None)
        if module[0] == package and target and not for_types:
            graph.add(".".join(module), ".".join(target))
    assert list(graph.static_order())  # a cycle raises


def test_every_package_is_installed():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]["packages"]
    assert {".".join(parts[:-1]) for _, parts in modules()} | {
        "ijuconsole.demos",
        "ijuconsole.examples",
    } == set(listed)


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
