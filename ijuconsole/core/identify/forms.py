"""Closed forms. Each is proposed as text, from a relation among balls, and then checked."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from flint import arb

from ..errors import IjuError
from ..interval import Interval
from ..notation.expressions import evaluate, parse
from ..plumbing import work
from ..reals.base import Number, Real
from ..reals.decide import compare
from ..reals.recognize import exact_form
from ..reals.spelling import spell
from .relations import ball_of, is_surprising, relations

_CONSTANT_SETS = [[], ["pi"], ["e"], ["log(2)"], ["pi^2"], ["sqrt(pi)"], ["euler"], ["catalan"]]
_CONSTANT_SETS += [["apery"], ["sqrt(2)", "sqrt(3)"], ["pi", "e"], ["log(2)", "log(3)"]]
_MOEBIUS_CONSTANTS = [names[0] for names in _CONSTANT_SETS if len(names) == 1]
_MOEBIUS_CONSTANTS += ["log(3)", "e^2", "sqrt(e)", "tan(1)"]
_PRIMES = (2, 3, 5, 7)
_LARGEST_EXPONENT = 1000
_SYMBOLS_PER_DIGIT = 0.6  # a form with as many symbols as the number has digits would fit any


class Named(NamedTuple):
    text: str  # fit to be a factor
    ball: arb


class _Wrapper(NamedTuple):
    """A function, as the text that applies it to {}, and its inverse on balls."""

    text: str
    undo: Callable[[arb], arb]


_PLAIN = _Wrapper("{}", lambda x: x)
_FUNCTIONS = [
    _Wrapper("sqrt({})", lambda x: x * x),
    _Wrapper("({})^2", lambda x: x.sqrt()),
    _Wrapper("log({})", lambda x: x.exp()),
    _Wrapper("exp({})", lambda x: x.log()),
]
_ONE = Named("1", arb(1))


def named(text: str, x: Number | None = None) -> Named:
    ball = ball_of(evaluate(parse(text)) if x is None else x)
    is_factor = re.fullmatch(r"[\w.^*]+", re.sub(r"\([^()]*\)", "_", text))
    return Named(text if is_factor else f"({text})", ball)


def closed_form(x: arb, digits: float, interval: Interval) -> str | None:
    """The shortest form in the first set of constants that has one; else a Moebius form."""
    most, sign = max(2, _SYMBOLS_PER_DIGIT * digits), "-" if x < 0 else ""
    for done, names in enumerate(_CONSTANT_SETS):
        work.progress("trying constants", done / len(_CONSTANT_SETS))
        proposals = _proposals(abs(x), list(map(named, names)), most)
        forms = [form for text in proposals if (form := _verified(f"{sign}({text})", interval))]
        if forms and _symbols(shortest := min(forms, key=_plainness)) <= most:
            return shortest
    forms = [form for name in _MOEBIUS_CONSTANTS if (form := moebius(x, named(name), interval))]
    return next((form for form in forms if _symbols(form) <= most + 2), None)


def _symbols(text: str) -> int:
    return len(re.findall(r"[0-9]|[a-z]+", text))


def _plainness(text: str) -> tuple[int, int]:
    """Of two forms that are as short, sqrt(pi)/2 is preferred to sqrt(pi/4)."""
    return _symbols(text), sum(map(len, re.findall(r"(?<=[a-z])\(.*?\)", text)))


def _proposals(x: arb, constants: list[Named], most: float) -> Iterator[str]:
    """x as a function of a simple number, with a constant as a factor outside it or inside."""
    scalings = [_PLAIN, _Wrapper("1/({})", lambda u: 1 / u)]
    for text, c in constants:
        scalings += [
            _Wrapper(f"({{}})/{text}", c.__mul__),
            _Wrapper(f"{text}*({{}})", c.__rtruediv__),
            _Wrapper(f"{text}/({{}})", c.__truediv__),
        ]
    nests: list[tuple[_Wrapper, ...]] = [(scaling,) for scaling in scalings]
    for function in _FUNCTIONS:
        nests += [(scaling, function) for scaling in scalings]
        nests += [(function, scaling) for scaling in scalings[1:]]
    for nest in nests:
        inner, pattern = x, "{}"
        for wrapper in nest:
            inner, pattern = wrapper.undo(inner), pattern.format(wrapper.text)
        if simple := _simple(inner, constants, most):
            yield pattern.format(simple)
    if product := _product_of_powers(x, constants, most):
        yield product


def _short_relation(balls: list[arb], most: float) -> list[int] | None:
    """The shortest relation, if it involves the first ball and is not plainly too long."""
    for relation in islice(relations(balls), 1):
        if relation[0] and sum(len(str(abs(each))) for each in relation if abs(each) > 1) <= most:
            return relation if relation[0] > 0 else [-each for each in relation]
    return None


def _simple(y: arb, constants: list[Named], most: float) -> str | None:
    """y as a rational combination of 1 and the constants, or as a quadratic surd."""
    basis = [_ONE, *constants]
    if relation := _short_relation([y, *(-each.ball for each in basis)], most):
        return _quotient(_combination(relation[1:], basis), str(relation[0]))
    if relation := _short_relation([y * y, y, arb(1)], most):
        a, b, c = relation
        return f"({-b}{'+' if 2 * a * y + b > 0 else '-'}sqrt({b * b - 4 * a * c}))/{2 * a}"
    return None


def _product_of_powers(x: arb, constants: list[Named], most: float) -> str | None:
    bases = [Named(str(prime), arb(prime)) for prime in _PRIMES]
    bases += [each for each in constants if not re.fullmatch(r"sqrt\(\d\)", each.text)]
    relation = _short_relation([x.log(), *(-each.ball.log() for each in bases)], most)
    if not relation or max(map(abs, relation)) > _LARGEST_EXPONENT:
        return None
    powers = zip(bases, relation[1:], strict=True)
    return "*".join(f"({base.text})^({power}/{relation[0]})" for base, power in powers if power)


def _verified(proposal: str, interval: Interval) -> str | None:
    with suppress(IjuError):
        value = evaluate(parse(proposal))
        if _is_inside(value, interval) and isinstance(value := exact_form(value), Real):
            return spell(value)
    return None


def _is_inside(value: Number, interval: Interval) -> bool:
    return compare(value, interval.lo) > 0 > compare(value, interval.hi)


def _combination(coefficients: Sequence[int], basis: Sequence[Named]) -> str:
    """As in 2*e-5 or 3-e: a positive term comes first."""
    terms = []
    for coefficient, (text, _) in zip(coefficients, basis, strict=True):
        if coefficient:
            size = abs(coefficient)
            term = str(size) if text == "1" else text if size == 1 else f"{size}*{text}"
            terms.append(("-" if coefficient < 0 else "+") + term)
    return "".join(sorted(terms, key=lambda term: term[0] == "-")).removeprefix("+") or "0"


def _quotient(above: str, below: str) -> str:
    if below == "1":
        return above
    above = f"({above})" if re.search(r".[-+]", above) else above
    return f"{above}/({below})" if re.search(r"[-+*]", below) else f"{above}/{below}"


def _may_fit(form: str, interval: Interval) -> bool:
    """Whether the form, which may hold numbers known in part, is not seen to miss the interval."""
    try:
        return _is_inside(evaluate(parse(form)), interval)
    except IjuError:
        return True


def moebius(x: arb, constant: Named, interval: Interval) -> str | None:
    """x as (a*C + b)/(c*C + d)."""
    basis = [constant, _ONE]
    balls = [constant.ball, arb(1), -x * constant.ball, -x]
    for relation in islice(relations(balls), 1):
        a, b, c, d = relation
        if a * d != b * c and is_surprising(relation, balls):
            if c * constant.ball + d < 0:
                a, b, c, d = -a, -b, -c, -d
            form = _quotient(_combination((a, b), basis), _combination((c, d), basis))
            return form if _may_fit(form, interval) else None
    return None


def over_basis(x: arb, basis: list[Named], interval: Interval) -> str | None:
    """x as a rational combination of the basis; else of that and 1; else as a Moebius form."""
    for members in (basis, [*basis, _ONE]):
        balls = [x, *(-each.ball for each in members)]
        # Any shorter relations are among the members themselves.
        relation = next((each for each in relations(balls) if each[0]), None)
        if relation and is_surprising(relation, balls):
            first, *others = (each if relation[0] > 0 else -each for each in relation)
            if _may_fit(form := _quotient(_combination(others, members), str(first)), interval):
                return form
    return next(filter(None, (moebius(x, each, interval) for each in basis)), None)
