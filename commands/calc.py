"""Exact infix arithmetic."""

from collections.abc import Sequence
from typing import Annotated

from ijuconsole import jobs, registry
from ijuconsole.core.errors import UsageError
from ijuconsole.core.reals.base import Number
from ijuconsole.core.reals.base import Real as RealNumber
from ijuconsole.core.reals.refining import probe
from ijuconsole.host import Host
from ijuconsole.registry import verb
from ijuconsole.sites import Site
from ijuconsole.values import Value
from ijuconsole.values.kept import Kept
from ijuconsole.values.spliced import Spliced, Template
from ijuconsole.verbs import Verb

from .arguments import Base, Natural, Positive, numeric, read_real
from .calculation import DEFINITION, calculation_of, in_a_row
from .endings import finish_for
from .operands import expression_text, held_number, with_gaps
from .words import Operand


def _site(host: Host, templates: Sequence[Template]) -> Site | None:
    from .calc_site import site_of

    declared = registry.find("calc")
    assert isinstance(declared, Verb)
    return site_of(declared, host, templates)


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
    return Spliced(in_a_row(templates), tuple(values))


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
    finish = finish_for(digits, round_, base)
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
