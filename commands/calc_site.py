"""A call of `calc` in a loop: its expression is read once, and runs as quick code where it can."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import islice
from typing import Any

from gmpy2 import mpq, mpz

from ijuconsole.core.errors import IjuError
from ijuconsole.core.notation.quick import Ending, quick_function
from ijuconsole.core.notation.syntax import Node
from ijuconsole.core.notation.tokens import GAP_MARK
from ijuconsole.core.notation.trees import expanded, free_names, nodes_of
from ijuconsole.core.reals import digits as real_digits
from ijuconsole.core.reals.decimals import rational_digits
from ijuconsole.core.reals.functions import FUNCTIONS
from ijuconsole.host import Host
from ijuconsole.sites import Site
from ijuconsole.values import Value
from ijuconsole.values.spliced import Spliced, Template
from ijuconsole.verbs import Command, Verb

from .calculation import DEFINITION, Calculation, calculation_of, in_a_row
from .endings import finish_for
from .operands import has_only_operands, held_number
from .scope import Scope

_LONE_GAP = ("", "")
_MOST_OPTION_VALUES = 100
_MISSED = object()
# As `Scope.value`, but compiled by the caller, and so far quicker. It gives "" if there is none.
_READING = "[::if {[::info exists @]} {::set @} elseif {[::info exists ::@]} {::set ::@}]"


def site_of(verb: Verb, host: Host, templates: Sequence[Template]) -> Site | None:
    """In braces, the caller does the substitutions. Without, the gaps must all be operands."""
    is_label = (len(each) == 1 and each[0] in verb.options for each in templates)
    end = next((place for place, found in enumerate(is_label) if found), len(templates))
    labels, values = templates[end::2], templates[end + 1 :: 2]
    template = in_a_row(templates[:end])
    text, gaps = GAP_MARK.join(template), len(template) - 1
    if not end or len(labels) != len(values) or DEFINITION.match(text):
        return None
    if any(len(each) > 1 or each[0] not in verb.options for each in labels):
        return None
    if any(each != _LONE_GAP and not (len(each) == 1 and each[0].isdigit()) for each in values):
        return None
    calculation = calculation_of(host, text)
    marks = calculation.sources.count(GAP_MARK)
    if (
        marks != gaps
        or gaps
        and (marks < len(calculation.sources) or not has_only_operands(template))
    ):
        return None
    call = _Call(verb, host, templates, end, calculation)
    is_closed = not (gaps or calculation.calls_out or calculation.target or calculation.names)
    function = call.by_options() if _LONE_GAP in values else call.with_options(())
    readings = (_READING.replace("@", name) for name in call.near_names)
    further = () if gaps else (*calculation.sources, *readings)
    return Site(function, further, sealed=is_closed)


def _words(templates: Sequence[Template], values: Sequence[Value]) -> list[Value]:
    remaining = iter(values)
    return [
        each[0]
        if len(each) == 1
        else next(remaining)
        if each == _LONE_GAP
        else Spliced(each, tuple(islice(remaining, len(each) - 1)))
        for each in templates
    ]


class _Call:
    """`end` is the index of the first option among the words."""

    def __init__(
        self, verb: Verb, host: Host, templates: Sequence[Template], end: int, what: Calculation
    ) -> None:
        self._verb, self._host, self._templates, self._end = verb, host, templates, end
        self._calculation = what
        self._gaps = what.sources.count(GAP_MARK)
        self._scope = Scope(host)
        # The names whose values come after those of the gaps.
        is_plain = not (self._gaps or what.calls_out or "ans" in what.names)
        self.near_names = what.names if is_plain else []

    def by_options(self) -> Command:
        """For `-digits $n`: a function for each value that comes a second time."""
        start, stop = self._gaps, self._gaps + self._templates[self._end :].count(_LONE_GAP)
        functions: dict[tuple[Value, ...], Command | None] = {}

        def call(*values: Value) -> Value:
            options, operands = values[start:stop], values[:start] + values[stop:]
            if not {int, str}.issuperset(map(type, options)):
                return self._general(options)(*operands)
            function = functions.get(options)
            if function is None:
                if len(functions) > _MOST_OPTION_VALUES:
                    functions.clear()
                functions[options] = self.with_options(options) if options in functions else None
                function = self._general(options)
            return function(*operands)

        return call

    def _options(self, values: Sequence[Value]) -> dict[str, Any]:
        return self._verb.read(_words(self._templates[self._end :], values))[1]

    def _general(self, option_values: Sequence[Value]) -> Command:
        verb, host, calculation, has_gaps = self._verb, self._host, self._calculation, self._gaps
        options = self._options(option_values)
        try:
            finish = finish_for(**options)
        except IjuError as error:
            verb.name_in(error)
            raise

        def general(*values: Value) -> Value:
            values = values[: len(calculation.sources)]
            if has_gaps and None in map(held_number, values):  # text, which may change the syntax
                return verb.bind(host)(*_words(self._templates, [*values, *option_values]))
            try:
                return calculation.run(host, values, finish)
            except IjuError as error:
                verb.name_in(error)
                raise

        return general

    def with_options(self, option_values: Sequence[Value]) -> Command:
        """A function of the values of the expression's gaps."""
        calculation, general = self._calculation, self._general(option_values)
        options = self._options(option_values)
        if calculation.target and options:
            return general
        if calculation.calls_out:
            return self._by_meanings(options, general)
        return self._quick(calculation.tree, options, general)

    def _by_meanings(self, options: dict[str, Any], general: Command) -> Command:
        """With the user's functions written out, for as long as their names mean the same."""
        host, scope, tree, epoch = self._host, self._scope, self._calculation.tree, -1
        called: list[str] = []
        meanings: list[Value] | None = None
        function = general

        def call(*values: Value) -> Value:
            nonlocal epoch, meanings, function
            if epoch != (epoch := host.command_epoch) and meanings != list(
                map(scope.meaning, called)
            ):
                called[:] = _called_names(tree, scope)
                meanings, whole = list(map(scope.meaning, called)), expanded(tree, scope.definition)
                function = self._quick(whole, options, general)
            return function(*values)

        return call

    def _quick(self, tree: Node, options: dict[str, Any], general: Command) -> Command:
        found = _ending(tree, **options)
        if found is None:
            return general
        names, target = free_names(tree), self._calculation.target
        keys = [*range(len(self._calculation.sources)), *names]
        if (self.near_names or not names) and not target:
            return (
                quick_function(found[0], keys, general, found[1], self._scope.pure_verb) or general
            )
        quick = quick_function(found[0], keys, lambda *_: _MISSED, found[1], self._scope.pure_verb)
        if quick is None:
            return general
        value_of, assign = self._scope.value, self._host.set_var
        far_names = [] if self.near_names else names

        def with_names(*values: Value) -> Value:
            value = quick(*values, *map(value_of, far_names)) if far_names else quick(*values)
            if value is _MISSED:
                return general(*values)
            if target:
                assign(target, value)
            return value

        return with_names


def _called_names(tree: Node, scope: Scope) -> list[str]:
    """The user's names that an expression calls, also through the user's functions."""
    names: list[str] = []
    trees = [tree]
    while trees:
        for node in nodes_of(trees.pop()):
            if node.kind == "call" and node.value not in FUNCTIONS and node.value not in names:
                names.append(node.value)
                trees += [found[1]] if (found := scope.definition(node.value)) else []
    return names


def _ending(
    tree: Node, digits: mpz | None = None, round_: mpz | None = None, base: int | None = None
) -> tuple[Node, Ending] | None:
    """The tree for quick code to evaluate, and what it makes of the value; None if it cannot."""
    count = int(digits or round_ or 0)
    if count > real_digits.FEW_DIGITS or base and round_ is None:
        return None
    bits = real_digits.bits_for(count)
    if round_ is not None:
        scale = Node("power", None, (Node("number", str(base or 10)), Node("number", str(count))))
        units = Node("call", "round", (Node("chain", ("*",), (tree, scale)),))
        with_point: Callable[..., str] = real_digits.with_point
        return units, Ending(
            lambda n: with_point(mpz(abs(n)), count, base or 10, n < 0), None, bits
        )
    if digits is None:
        return tree, Ending()
    of_ball = partial(real_digits.ball_text, count=count)
    return tree, Ending(lambda x: rational_digits(mpq(x), count).text(count), of_ball, bits)
