"""Guesses at what a decimal is."""

from ijuconsole.registry import verb
from ijuconsole.values import Value

from .arguments import read_real
from .words import Text


@verb("identify")
def identify(x: Text) -> Value:
    """Guess closed forms and minimal polynomials for a decimal.

    Each guess agrees with all the digits given, whether they were cut or rounded. A guess is no
    proof, and the more digits there are, the more forms are tried.

    % identify 1.6180339887498948
    guess: (1+sqrt(5))/2
    guess: a root of x^2-x-1
    """
    from ijuconsole.core.identify import guesses, plausible_range

    found = guesses(plausible_range(x, read_real(x)))
    return "\n".join(f"guess: {guess}" for guess in found) or "no guess fits all the digits"
