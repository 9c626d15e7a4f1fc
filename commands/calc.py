"""Exact infix arithmetic."""

from collections.abc import Collection

from gmpy2 import mpq

from ijuconsole import jobs
from ijuconsole.core.errors import UsageError
from ijuconsole.core.notation.expressions import evaluate
from ijuconsole.core.notation.literals import as_expression
from ijuconsole.core.notation.syntax import Node, Token, parse_tokens, tokenize
from ijuconsole.core.plumbing.settings import settings
from ijuconsole.core.reals.digits import format_real
from ijuconsole.core.reals.recognize import exact_form
from ijuconsole.host import Host
from ijuconsole.registry import verb
from ijuconsole.values import Value, to_text

from .arguments import Positive, read_real
from .words import Word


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


@verb("calc", usage="EXPR ?-digits N?")
def calc(host: Host, *expr: Word, digits: Positive | None = None) -> Value:
    """Evaluate an expression exactly.

    A rational result is an integer or a fraction, or with -digits a decimal. Any other result is
    cut to N significant digits (30 by default), all of them certain, and ends in "...". A value
    that cannot be told from a digit boundary is shown with a radius, as in 0 +/- 1e-300.

      Operators  + - * / ^ ** ! %   < <= > >= == !=   && ||   +/-
      Constants  pi e phi sqrt2 sqrt3 sqrt5 ln2 ln10 euler catalan apery
      Functions  sqrt cbrt root(x,n) exp log log2 log10 sin cos tan asin acos atan sinh cosh tanh
                 coth gamma zeta abs floor ceil round min max gcd lcm

    ^ binds tighter than a minus sign and groups to the right. There is no implicit multiplication.
    A remainder has the sign of its divisor, round takes a half away from zero, and a < b < c means
    both comparisons. Inside braces, $variable and [command] are substituted as whole values; a
    bracket that opens with a number is a continued fraction.

    % calc {1/3 + 1/6}
    1/2
    % calc {22/7 - pi} -digits 10
    0.001264489267...
    % calc sqrt(2)*sqrt(8)
    4
    % set x 1/2; calc {2^$x} -digits 5
    1.4142...
    """
    if not expr:
        raise UsageError('wrong # args: should be "calc EXPR ?-digits N?"', ("TCL", "WRONGARGS"))
    if len(expr) == 1 and not isinstance(expr[0], str | list):
        tokens = [Token("value", "", expr[0]), Token("end", "")]
    else:
        tokens = substituted(host, " ".join(map(to_text, expr)))
    return jobs.call(_result, tokens, digits)


def _result(tokens: list[Token], digits: int | None) -> Value:
    x = exact_form(evaluate(tree_of(tokens)))
    if isinstance(x, mpq) and digits is None:
        return x.numerator if x.denominator == 1 else x
    return format_real(x, digits or settings.digits, all_or_error=digits is not None)
