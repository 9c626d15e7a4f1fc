"""One text of `calc`, read once and run many times."""

import re
from collections.abc import Sequence
from typing import Any

from ijuconsole import jobs
from ijuconsole.core.notation import expressions
from ijuconsole.core.notation.expressions import Environment
from ijuconsole.core.notation.literals import as_expression
from ijuconsole.core.notation.syntax import Gap, Node, parse_tokens
from ijuconsole.core.notation.tokens import GAP_MARK, NotAnExpression, tokenize
from ijuconsole.core.notation.trees import calls_out, free_names
from ijuconsole.core.reals.base import Number
from ijuconsole.core.reals.constants import check_assignable
from ijuconsole.host import Host
from ijuconsole.values import Value
from ijuconsole.values.spliced import Template

from .arguments import read_real
from .endings import Finish, exact_value
from .operands import held_number

_NAME = r"[A-Za-z_][A-Za-z_0-9]*"
_ASSIGNMENT = re.compile(rf"\s*({_NAME})\s*(\*\*|//|<<|>>|[-+*/^%&|])?=(?!=)")
DEFINITION = re.compile(rf"\s*({_NAME})\(\s*((?:{_NAME}(?:\s*,\s*{_NAME})*)?)\s*\)\s*=(?!=)")
_REMEMBERED = 512
_LONGEST_REMEMBERED = 10_000


class Calculation:
    """An expression, and perhaps the variable that takes its value.

    Its gaps are the GAP_MARKs, `$variable`s and `[command]`s of its text. `sources` has the text
    of each.
    """

    def __init__(self, host: Host, text: str) -> None:
        self.target: str | None = None
        if found := _ASSIGNMENT.match(text):
            self.target, text = found[1], text[found.end() :]
            check_assignable(found[1])
            if found[2]:  # the variable that is read must be the one that is set, and no global
                text = f"${found[1]} {found[2]} ({text})"
        self.sources: list[str] = []

        def gap_at(text: str, start: int) -> tuple[Gap, int]:
            end = start + 1 if text[start] == GAP_MARK else host.substitution_end(text, start)
            self.sources.append(text[start:end])
            return Gap(len(self.sources) - 1), end

        if any(mark in text for mark in ("$", "[", GAP_MARK)):
            self.tree: Node = parse_tokens(tokenize(text, (), gap_at))
        else:
            self.tree = parse_tokens(tokenize(as_expression(text)))
        self.names = free_names(self.tree)
        self.calls_out = calls_out(self.tree)
        # A proc may have side effects, so it must not run again in a worker: only each step may.
        self._program = expressions.program_of(self.tree, run=jobs.call if self.calls_out else None)

    def substituted(self, host: Host, numbers: Sequence[Number]) -> list[Value]:
        """The value of each gap. The marks take `numbers`."""
        if self.sources.count(GAP_MARK) != len(numbers):
            raise NotAnExpression(f"unexpected character U+{ord(GAP_MARK):04X}")
        marked = iter(numbers)
        return [
            next(marked) if source == GAP_MARK else host.substitution_at(source, 0)[0]
            for source in self.sources
        ]

    def run(self, host: Host, values: Sequence[Value], finish: Finish) -> Value:
        environment = Environment()
        if not (self.names or self.calls_out or self.target):
            return jobs.call(self._finished, environment, values, finish)
        from .scope import Scope, number_in

        scope = environment.scope = Scope(host)
        if self.calls_out:
            environment.update(enumerate(map(number_in, values)))
            x = self._program(environment)
        elif self.target:
            x = jobs.call(self._finished, environment, values, _unchanged)
        else:
            return jobs.call(self._finished, environment, values, finish)
        if self.target:
            value = jobs.call(exact_value, x)
            scope.assign(self.target, value)
            if finish is exact_value:
                return value
        return jobs.call(finish, x)

    def _finished(self, environment: Environment, values: Sequence[Value], finish: Any) -> Any:
        for place, value in enumerate(values):
            number = held_number(value)
            environment[place] = read_real(value) if number is None else number
        return finish(self._program(environment))


def _unchanged(x: Number) -> Number:
    return x


_calculations: dict[str, Calculation] = {}


def calculation_of(host: Host, text: str) -> Calculation:
    found = _calculations.get(text)
    if found is None:
        found = Calculation(host, text)
        if len(_calculations) > _REMEMBERED:
            _calculations.clear()
        if len(text) < _LONGEST_REMEMBERED:
            _calculations[text] = found
    return found


def in_a_row(templates: Sequence[Template]) -> Template:
    """The templates of several words as that of one, with spaces between them."""
    pieces = [""]
    for place, template in enumerate(templates):
        pieces[-1] += " " * (place > 0) + template[0]
        pieces += template[1:]
    return tuple(pieces)
