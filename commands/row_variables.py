"""The cells of a row as variables of the user's script."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from ijuconsole.core.errors import IjuError, excerpt
from ijuconsole.core.sheets.sheet import variable_name
from ijuconsole.host import Host
from ijuconsole.values import Value


class RowVariables:
    def __init__(self, host: Host, variables: list[list[str]]) -> None:
        self._set, self._variables = host.set_var, variables
        self._pairs = [(name, place) for place, names in enumerate(variables) for name in names]

    def set_row(self, row: Sequence[str]) -> None:
        set_var = self._set
        for name, place in self._pairs:
            set_var(name, row[place])

    def set_cell(self, place: int, value: Value) -> None:
        for name in self._variables[place]:
            self._set(name, value)


@contextmanager
def lent_variables(host: Host, headings: Sequence[str]) -> Iterator[RowVariables]:
    """What the columns' variables held before is put back at the end."""
    variables = _variables(headings)
    every = [name for names in variables for name in names]
    for name in every:
        if host.call(["::array", "exists", name]):
            raise IjuError(f'the column "{excerpt(name)}" has the name of an array')
    held = {name: host.get_var(name) for name in every if host.var_exists(name)}
    try:
        yield RowVariables(host, variables)
    finally:
        host.call(["::unset", "-nocomplain", "--", *(name for name in every if name not in held)])
        for name, value in held.items():
            host.set_var(name, value)


def _variables(headings: Sequence[str]) -> list[list[str]]:
    """Each is named by its heading; and one with signs, like "Gain (dB)", also as gain_db.

    Only by the latter if Tcl would take the former for an array's element or a qualified name,
    since a file must not reach those.
    """
    literal = list(map(variable_name, headings))
    if repeated := next((name for i, name in enumerate(literal) if name in literal[:i]), None):
        raise IjuError(f'two columns would both be the variable "{excerpt(repeated)}"')
    taken, variables = set(literal), []
    for name in literal:
        plain = re.sub(r"[\W_]+", "_", name).strip("_") if re.search(r"\W", name) else name
        names = [] if "::" in name or name.endswith(")") else [name]
        variables.append(names + [plain] * (plain not in taken))
        taken.add(plain)
    return variables
