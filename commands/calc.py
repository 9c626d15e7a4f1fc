"""Exact infix arithmetic."""

from collections.abc import Collection, Sequence
from functools import partial
from typing import Annotated

from gmpy2 import mpq, mpz

from ijuconsole import jobs, registry
from ijuconsole.core.errors import IjuError, UsageError
from ijuconsole.core.notation.literals import as_expression
from ijuconsole.core.notation.syntax import Node, parse_tokens
from ijuconsole.core.notation.tokens import GAP_MARK, Token, tokenize
from ijuconsole.core.plumbing.settings import settings
from ijuconsole.core.reals.base import Number
from ijuconsole.core.reals.base import Real as RealNumber
from ijuconsole.core.reals.digits import format_real
from ijuconsole.core.reals.refining import probe
from ijuconsole.host import Host
from ijuconsole.registry import verb
from ijuconsole.sites import Site
from ijuconsole.values import Value
from ijuconsole.values.kept import Kept
from ijuconsole.values.spliced import Spliced, Template
from ijuconsole.verbs import Verb

from .arguments import Base, Natural, Positive, numeric, read_real
from .calculation import DEFINITION, Calculation, Finish, calculation_of, exact_value
from .operands import expression_text, has_only_operands, held_number, with_gaps
from .words import Operand


def substituted(host: Host, text: str, variables: Collection[str] = ()) -> list[Token]:
    """The tokens of an expression, with each $variable (but `variables`) and [command] done."""
    if "$" in text or "[" in text:
        return tokenize(text, variables, host.substitution_at)
    return tokenize(as_expression(text))


def tree_of(tokens: list[Token]) -> Node:
    """Parse the tokens, reading each substituted value as a number."""
    return parse_tokens(
        [t._replace(value=read_real(t.value)) if t.kind == "value" else t for t in tokens]
    )


def _site(host: Host, templates: Sequence[Template]) -> Site | None:
    """The expression is read once. In braces, the caller does its substitutions."""
    declared = registry.find("calc")
    assert isinstance(declared, Verb)
    words = [each[0] if len(each) == 1 else list(each) for each in templates]
    if any(type(word) is str and word in declared.options for word in words):
        labels = [
            place
            for place, word in enumerate(words)
            if type(word) is str and word in declared.options
        ]
        if any(type(word) is not str or len(word) > 9 for word in words[labels[0] :]):
            return None
        arguments, options = declared.read(words[labels[0] :])
        if arguments:
            return None
        templates, finish = templates[: labels[0]], _finish(**options)
    else:
        finish = exact_value
    template = _in_a_row(templates)
    text = GAP_MARK.join(template)
    if (
        not templates
        or len(template) > 1
        and not has_only_operands(template)
        or DEFINITION.match(text)
    ):
        return None
    calculation = calculation_of(host, text)
    if len(template) > 1 and calculation.sources != [GAP_MARK] * (len(template) - 1):
        return None
    if len(template) == 1 and GAP_MARK in text:
        return None
    return _bound(host, declared, calculation, finish, words if len(template) > 1 else None)


def _bound(
    host: Host, declared: Verb, calculation: Calculation, finish: Finish, words: list[Value] | None
) -> Site:
    """`words` are those of an unbraced call, whose gaps may also hold text."""
    count = len(calculation.sources)

    def general(*values: Value) -> Value:
        if words is not None and None in map(held_number, values):
            return declared.bind(host)(*_filled(words, values))
        try:
            return calculation.run(host, values[:count], finish)
        except IjuError as error:
            declared.name_in(error)
            raise

    sources = () if words is not None else tuple(calculation.sources)
    is_plain = not (calculation.calls_out or calculation.target or calculation.names)
    if calculation.calls_out or finish is not exact_value:
        return Site(general, sources, sealed=is_plain and words is None)
    if is_plain:
        return Site(calculation.quick(general), sources, sealed=words is None)
    from ijuconsole.core.reals.constants import CONSTANTS

    from .scope import Scope

    scope, target, names = Scope(host), calculation.target, calculation.names
    missed = object()
    quick = calculation.quick(lambda *_: missed)

    def with_names(*values: Value) -> Value:
        value = quick(*values, *map(scope.value, names))
        if value is missed or target in CONSTANTS:
            return general(*values)
        if target:
            scope.assign(target, value)
        return value

    return Site(with_names, sources, sealed=False)


def _filled(words: list[Value], values: Sequence[Value]) -> list[Value]:
    """The words of a call, from its templates (as lists) and the values of their gaps."""
    remaining = iter(values)
    filled: list[Value] = []
    for word in words:
        if type(word) is list:
            gaps = tuple(next(remaining) for _ in word[1:])
            word = gaps[0] if word == ["", ""] else Spliced(tuple(word), gaps)
        filled.append(word)
    return filled


def _in_a_row(templates: Sequence[Template]) -> Template:
    """The templates of several words as that of one, with spaces between them."""
    pieces = [""]
    for place, template in enumerate(templates):
        pieces[-1] += " " * (place > 0) + template[0]
        pieces += template[1:]
    return tuple(pieces)


def _as_one_word(words: Sequence[Value]) -> Spliced:
    templates: list[Template] = []
    values: list[Value] = []
    for word in words:
        if type(word) is Spliced:
            templates.append(word.template)
            values += word.values
        elif type(word) is str:
            templates.append((word,))
        else:
            templates.append(("", ""))
            values.append(word)
    return Spliced(_in_a_row(templates), tuple(values))


@verb("calc", usage="EXPR ?-digits N? ?-round N? ?-base B?", binder=_site)
def calc(
    host: Host,
    *expr: Operand,
    digits: Positive | None = None,
    round_: Natural | None = None,
    base: Base | None = None,
) -> Value:
    """Evaluate an expression exactly; or set a variable, x = 5, or define a function, f(x) = x^2.

    A rational result is an integer or a fraction. Any other shows 30 digits, all certain, and ends
    in "..."; but it stays the exact number in variables, lists and procs. These give plain digits:

      -digits N  N significant digits, cut
      -round N   N places: the nearest, and a half away from zero
      -base B    the digits in base B; a fraction shows its period

      Operators  + - * / ^ ! % mod //   << >> & xor | ~   < <= > >= == !=   && ||   +/-
      Constants  pi e phi sqrt2 sqrt3 sqrt5 ln2 ln10 euler catalan apery khinchin glaisher

    `help functions` lists the functions; a proc, or a verb such as intfib(10), is called alike. In
    braces, $variable and [command] are substituted as whole values.

    % calc {1/3 + 1/6}
    1/2
    % calc {22/7 - pi} -digits 10
    0.001264489267...
    % set r [calc sqrt(2)]; calc {$r^2}
    2
    % calc {f(x) = x^2 + 1}; calc {f(16MHz/9600)} -round 2
    2777778.78
    """
    if not expr:
        raise UsageError('wrong # args: should be "calc EXPR ?-digits N?"', ("TCL", "WRONGARGS"))
    finish = _finish(digits, round_, base)
    word = _as_one_word(expr)
    text, numbers = jobs.call(with_gaps, word) if word.values else (word.template[0], [])
    if DEFINITION.match(text):
        from .scope import Scope

        text = jobs.call(expression_text, word)
        found = DEFINITION.match(text)
        assert found is not None
        Scope(host).define(found[1], found[2].replace(",", " ").split(), text[found.end() :])
        return ""
    calculation = calculation_of(host, text)
    value = calculation.run(host, calculation.substituted(host, numbers), finish)
    if type(value) is Kept and value.number.operands and not value.number.large:
        jobs.call(probe, value.number)  # a formula that has no digits fails here, not when shown
    return value


def _finish(
    digits: mpz | None = None, round_: mpz | None = None, base: int | None = None
) -> Finish:
    if digits is not None and round_ is not None:
        raise UsageError("give only one of -digits and -round")
    if round_ is not None:
        return partial(_rounded, round_, base or 10)
    if base is not None:
        return partial(_in_base, base, digits)
    return exact_value if digits is None else partial(_cut, digits)


def _cut(digits: int, x: Number) -> str:
    return format_real(x, digits, all_or_error=True)


def _rounded(places: mpz, base: int, x: Number) -> str:
    from ijuconsole.core.reals.digits import rounded

    return rounded(x, places, base)


def _in_base(base: int, digits: int | None, x: Number) -> str:
    from ijuconsole.core.notation.expressions import settled
    from ijuconsole.core.reals.recognize import exact_form
    from ijuconsole.core.repeating import cut_in_base, repeating_decimal

    x = exact_form(settled(x), surds=False)
    if isinstance(x, mpq) and digits is None:
        return repeating_decimal(x, base)
    return cut_in_base(x, base, int(digits or settings.digits))


Exact = Annotated[Number, numeric(lambda word: held_number(word) or read_real(word), "X")]


@verb("formula")
def formula(x: Exact) -> Value:
    """Text that reads back as exactly X.

    The result of a long loop may have no formula of a reasonable length; `save` keeps any number.

    % set r [calc 2^(1/3)]; formula [calc {$r + pi/2}]
    pi/2+root(2,3)
    """
    from ijuconsole.core.reals.spelling import spell

    return spell(x.known if isinstance(x, RealNumber) and x.known is not None else x)
