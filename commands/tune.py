"""`tune`: register fields that bring formulas closest to their targets."""

import re
from collections.abc import Sequence
from typing import Annotated

from gmpy2 import mpq

from ijuconsole import jobs
from ijuconsole.core.engineering.tuning import best_tunings
from ijuconsole.core.errors import IjuError, UsageError, excerpt
from ijuconsole.core.notation.syntax import Node
from ijuconsole.core.reals.base import Number
from ijuconsole.core.reals.recognize import exact_form
from ijuconsole.host import Host
from ijuconsole.registry import verb
from ijuconsole.render.numerals import ppm
from ijuconsole.values import Value, to_text

from . import choices
from .arguments import PositiveInt, read_rational, read_real
from .field_formulas import tree_with_names
from .operands import result
from .words import Operand

_USAGE = "FIELDS FORMULA TARGET ?FORMULA TARGET ...? ?-where EXPR? ?-n COUNT?"
_NAME = re.compile(r"[A-Za-z_][A-Za-z_0-9]*")
_MOST_FIELDS = 24

_Fields = dict[str, Sequence[int | mpq]]


def _read_run(word: Value) -> Sequence[int | mpq]:
    run = choices.read_range(word) or (read_rational(word),)
    if max(-run[0], run[-1], run[0].denominator) >= 2**choices.MOST_BITS:
        raise IjuError(f'"{excerpt(to_text(word))}" does not fit in {choices.MOST_BITS} bits')
    return run


def _read_fields(word: Value) -> _Fields:
    words = choices.words_of(word)
    fields: _Fields = {}
    for place in range(0, len(words), 2):
        name = to_text(words[place])
        if not _NAME.fullmatch(name) or place + 1 == len(words):
            raise IjuError(
                f"expected a name and then its range or list, as in {{d 1..255 p {{2 4 8}}}},"
                f' at "{excerpt(name)}"'
            )
        if name in fields or name in ("values", "ppm"):
            raise IjuError(
                f'the name "{name}" is taken by {"a field" if name in fields else "the result"}'
            )
        fields[name] = choices.read_choices(words[place + 1], _read_run)
    if len(fields) > _MOST_FIELDS:
        raise IjuError(f"there may be at most {_MOST_FIELDS} fields")
    return fields


@verb("tune", usage=_USAGE)
def tune(
    host: Host,
    fields: Annotated[_Fields, choices.kind(_read_fields, "FIELDS")],
    *goals: Operand,
    where: Operand | None = None,
    n: PositiveInt = 5,
) -> Value:
    """Set register fields so that formulas come closest to their targets.

    FIELDS is a dict of names, each with a range of integers such as 0..255 or a list of numbers.
    Each FORMULA, and the condition of -where, is a calc expression in those names, and may use
    your variables and functions. A setting that makes one divide by zero is left out. Each
    TARGET is a number other than 0.

    The largest relative miss is made least, and then the next largest. The best come first, 5
    unless -n says otherwise, and no two have the same values. Each is a dict of the fields, then
    values and ppm, which are lists with an entry for each formula.

    % tune {d 1..65535 a 0..14 m 1..15} {25e6/(16*d*(1 + a/m))} 115200 -where {a < m} -n 1
    {d 10 a 5 m 14 values 2187500/19 ppm -593.932...}
    % set pll {m 2..63 n 50..432 p {2 4 6 8} q 2..15}
    m 2..63 n 50..432 p {2 4 6 8} q 2..15
    % tune $pll 8/m*n/p 168 8/m*n/q 48 -where {1 <= 8/m <= 2 && 100 <= 8/m*n <= 432} -n 1
    {m 4 n 168 p 2 q 7 values {168 48} ppm {0 0}}
    """
    if not goals or len(goals) % 2:
        problem = "each formula needs a target, and one with spaces needs braces"
        raise UsageError(f"{problem}; usage: tune {_USAGE}", ("TCL", "WRONGARGS"))
    formulas = [tree_with_names(host, word, fields) for word in goals[::2]]
    condition = None if where is None else tree_with_names(host, where, fields)
    return jobs.call(_search, fields, formulas, goals[1::2], condition, choices.check_count(n))


def _read_target(word: Value) -> Number:
    try:
        return exact_form(read_real(word))
    except IjuError as error:
        error.args = (f"argument TARGET: {error}",)
        raise


def _search(
    fields: _Fields,
    formulas: list[Node],
    targets: Sequence[Value],
    condition: Node | None,
    count: int,
) -> Value:
    wanted = list(map(_read_target, targets))
    goals = list(zip(formulas, wanted, strict=True))
    return [
        {
            **{name: result(value) for name, value in setting.items()},
            "values": [result(exact_form(value)) for value in values],
            "ppm": list(map(ppm, values, wanted)),
        }
        for setting, values in best_tunings(fields, goals, condition, count)
    ]
