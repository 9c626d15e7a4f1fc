"""`ratio`: the closest quotient of products, for clock dividers and gear trains."""

import re
from typing import Annotated

from gmpy2 import mpz

from ijuconsole import jobs
from ijuconsole.core.engineering import products
from ijuconsole.core.engineering.conditions import Condition
from ijuconsole.core.engineering.products import Factors
from ijuconsole.core.engineering.ratios import Train, closest_combinations
from ijuconsole.core.errors import IjuError, UsageError, excerpt
from ijuconsole.core.notation.syntax import Node
from ijuconsole.core.reals.base import Number
from ijuconsole.host import Host
from ijuconsole.registry import verb
from ijuconsole.render.numerals import ppm
from ijuconsole.values import Value, to_text

from .arguments import Positive, PositiveInt, Real, read_integer
from .choices import MOST_BITS, check_count, kind, read_choices, read_listed, read_range, words_of
from .field_formulas import tree_in
from .words import Operand

_USAGE = "X (-num FACTORS -den FACTORS | -gears LIST ?-pairs N?) ?-where EXPR? ?-n COUNT?"
_UNKNOWN_FACTOR = re.compile(r'(read|unknown name) "[nd][0-9]*"')
_MOST_FACTORS = 12
_DEFAULT_PAIRS = 2


def _read_run(word: Value) -> range:
    """An integer, or `first..last`."""
    run = read_range(word) or range(value := read_integer(word), value + 1)
    if run[0] < 1 or run[-1] >= 2**MOST_BITS:
        raise IjuError(f'"{excerpt(to_text(word))}" is not within 1..2^{MOST_BITS}-1')
    return run


def _read_gears(word: Value) -> list[int]:
    return read_listed(word, _read_run)


def _read_factors(word: Value) -> Factors:
    factors = tuple(read_choices(each, _read_run) for each in words_of(word))
    if all(products.size(choices) == 1 for choices in factors) and ".." not in to_text(word):
        return (tuple(sorted({choices[0] for choices in factors})),)
    if len(factors) > _MOST_FACTORS:
        raise IjuError(f"at most {_MOST_FACTORS} factors may be multiplied")
    return factors


FactorList = Annotated[Factors, kind(_read_factors, "FACTORS")]
Gears = Annotated[list[int], kind(_read_gears, "LIST")]


@verb("ratio", usage=_USAGE)
def ratio(
    host: Host,
    x: Real,
    *,
    num: FactorList | None = None,
    den: FactorList | None = None,
    gears: Gears | None = None,
    pairs: Positive | None = None,
    where: Operand | None = None,
    n: PositiveInt = 5,
) -> Value:
    """Find the products of factors whose quotient is closest to X.

    FACTORS is a list, and each factor in it is a range such as 16..320 or a list of its values:
    {1..63 {2 4 6 8}} is two factors. Bare numbers alone, as in {1 2 4}, are the values of one.

    -gears picks N driving and N driven gears (by default 2), using each listed gear at most once.
    -where is a calc condition on the factors $n1 $n2 ... $d1 $d2 ..., and may use your variables.
    A combination for which it has no value, as by a division by zero, does not meet it.

    The best come first, 5 unless -n says otherwise, each a dict of num, den, value and ppm, its
    miss. A tie goes to the smaller value, then the smaller products, then the smaller factors.

    % ratio 96/27 -num 1..64 -den 1..16 -n 2
    {num 32 den 9 value 32/9 ppm 0} {num 57 den 16 value 57/16 ppm 1953.12...}
    % lindex [ratio 21 -num 50..432 -den {2..63 {2 4 6 8}} -where {1 <= 8/$d1 && 8/$d1 <= 2}] 0
    num 168 den {4 2} value 21/1 ppm 0
    % lindex [ratio 80/127 -gears {20 21 30 35 40 45 50 55 57 60 65} -pairs 2] 0
    num {21 30} den {20 50} value 63/100 ppm 125
    """
    train = train_of(num, den, gears, pairs)
    try:
        tree = None if where is None else tree_in(host, where, train.factors)
        return jobs.call(_search, x, train, tree, check_count(n))
    except IjuError as error:
        if _UNKNOWN_FACTOR.search(str(error)):
            error.args = (f"{error}; the factors are ${' $'.join(train.factors)}",)
        raise


def train_of(
    num: Factors | None, den: Factors | None, gears: list[int] | None, pairs: mpz | None
) -> Train:
    if num and den and not gears and not pairs:
        return Train(num, den)
    if not gears or num or den:
        raise UsageError(
            f"give -num and -den, or else -gears; usage: ratio {_USAGE}", ("TCL", "WRONGARGS")
        )
    if pairs and pairs > _MOST_FACTORS:
        raise IjuError(f"-pairs is at most {_MOST_FACTORS}")
    return Train.of_gears(gears, int(pairs or _DEFAULT_PAIRS))


def _search(x: Number, train: Train, tree: Node | None, count: int) -> Value:
    condition = Condition(tree, train.factors)
    return [
        {"num": [*each.num], "den": [*each.den], "value": each.value, "ppm": ppm(each.value, x)}
        for each in closest_combinations(x, train, condition, count)
    ]
