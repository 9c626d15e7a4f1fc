"""`sternbrocot`: paths and levels of the Stern-Brocot tree."""

from typing import Annotated

from ijuconsole.core.farey import sternbrocot
from ijuconsole.registry import verb
from ijuconsole.values import Value, to_text
from ijuconsole.values.compact import listed
from ijuconsole.verbs import Kind

from .arguments import Natural, Real

Path = Annotated[list[int], Kind(lambda word: sternbrocot.read_path(to_text(word)), "PATH")]


@verb("sternbrocot path", printed_unless="runs")
def path_to(x: Real, runs: Natural | None = None) -> Value:
    """The way from 1/1 down to a positive X, as runs of steps to the right and to the left.

    By default it gives all the runs of a rational, the certain ones of a partly known number, and
    20 of any other.

    % sternbrocot path 67/29
    R2 L3 R4 L1
    % sternbrocot path pi 3
    R3 L7 R15
    """
    return sternbrocot.format_path(sternbrocot.path_to(x, runs))


@verb("sternbrocot value")
def value(path: Path) -> Value:
    """The fraction at the end of a path, which is written as runs or as single steps.

    % sternbrocot value {R2 L3 R4 L1}
    67/29
    % sternbrocot value LRRR
    4/5
    """
    return sternbrocot.node_at(path)


@verb("sternbrocot level")
def level(n: Natural) -> Value:
    """The 2^N fractions that are N steps below 1/1, from left to right.

    % sternbrocot level 2
    1/3 2/3 3/2 3/1
    """
    return listed(sternbrocot.level(n))
