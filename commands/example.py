"""`example`: the batch scripts, which are in the package `ijuconsole.examples`."""

from importlib.resources import files

from ijuconsole.core.errors import IjuError, did_you_mean, excerpt
from ijuconsole.registry import verb
from ijuconsole.values import Value

from .words import Text


@verb("example")
def example(name: Text | None = None) -> Value:
    """List the batch scripts and their sample files, or give the path of one.

    Copy a script to change it, or run it from a shell where it is:

      iju "$(iju example scaling-header)" sensors.csv > sensors.h

    % example
    baud-rates best-ratios factors.csv scaling-functions scaling-header sensors.csv signals.csv
    % file tail [example best-ratios]
    best-ratios.tcl
    """
    paths = {
        each.name.removesuffix(".tcl"): str(each)
        for each in sorted(files("ijuconsole.examples").iterdir(), key=str)
        if each.name.endswith((".tcl", ".csv"))
    }
    if name is None:
        return list(paths)
    if (path := paths.get(name.removesuffix(".tcl"))) is None:
        hint = did_you_mean(name, paths)
        raise IjuError(f'no example "{excerpt(name)}"{hint}; they are {", ".join(paths)}')
    return path
