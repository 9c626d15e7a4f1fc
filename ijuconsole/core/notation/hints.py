"""The way forward, for what people type from habit of other calculators and languages."""

import re
from collections.abc import Iterable

from ..errors import did_you_mean, excerpt


def _table(advice: dict[str, str]) -> dict[str, str]:
    return {name: text for names, text in advice.items() for name in names.split()}


_BASES = "end the line with -base 16 (or 2, or 8)"
_DEGREES = "angles are in radians, so for degrees write 30*pi/180"
_FUNCTIONS = _table(
    {
        "pow power": "write x^y, or intpowmod(x, y, m) with a modulus",
        "factorial fact": "write n!",
        "int": "write trunc(x) or floor(x)",
        "float decimal N n evalf numeric": "end the line with -digits 10 or -round 2",
        "hex bin oct": _BASES,
        "fabs": "write abs(x)",
        "fmod rem": "write x % y",
        "mod": "write x mod y",
        "xor": "write x xor y",
        "divmod": "write x // y and x % y",
        "hypot": "write sqrt(x^2 + y^2)",
        "isqrt": "write intsqrt(n)",
        "sqr square": "write x^2, or sqrt(x) for the root",
        "comb choose nCr ncr C": "write binomial(n, k)",
        "perm nPr npr": "write n!/(n-k)!",
        "fib fibonacci": "write intfib(n)",
        "isprime is_prime": "write intisprime(n)",
        "nextprime": "write intnextprime(n)",
        "factor factorint factors": "use the verb: intfactor N",
        "radians rad": "write x*pi/180",
        "degrees deg": "write x*180/pi",
        "sind cosd tand": _DEGREES,
        "lg": "write log10(x) or log2(x)",
        "ceiling": "write ceil(x)",
        "sgn": "write sign(x)",
        "numerator": "write num(x)",
        "denominator": "write den(x)",
        "Fraction": "write h/k, which is exact",
        "avg mean average": "write (a + b + c)/3",
        "print": "leave it out, or use: puts [calc {...}]",
        "product": "write prod(k=A, B, EXPR)",
        "contfrac": "use the verb: cf terms X",
        "bestappr": "use the verb: cfbrapab X kmax",
        "if": "write c*a + !c*b, or a proc with Tcl's if",
    }
)
_NAMES = _table(
    {
        "tau": "write 2*pi",
        "i j I": "there are no complex numbers",
        "inf infinity oo": "inf stands only as the end of a sum: sum(k=1, inf, EXPR)",
        "true True": "write 1",
        "false False": "write 0",
        "_": "the last result is ans, or $_",
        "math Math np numpy": "leave out the module: sqrt(2), pi",
        "not": "write !x",
        "digits round base": "an option needs its number, as in -digits 10",
    }
)
# Words that follow a number.
_AFTER_NUMBER = _table(
    {
        "x X times": "write * to multiply",
        "and": "write && (or & for bits)",
        "or": "write || (or | for bits)",
        "div": "write // to divide and round down",
        "choose": _FUNCTIONS["choose"],
        "if": _FUNCTIONS["if"],
        "U L UL LL ULL": "C's suffixes stand only after an integer",
        "of": "write * instead: 15%*200",
        "percent": "write 15%",
        "deg degree degrees": _DEGREES,
        "rad": "angles are in radians already, so leave it out",
        "to in as": f"for digits in another base, {_BASES}; for a decimal, with -round 2",
        "K": "write k for 1000, or Ki for 1024",
        "k M G T Ki Mi Gi Ti": "a prefix stands hard against its number, as in 48k",
        "m ms mV mA mm mHz": "write e-3 for milli; units other than Hz are left out",
        "mhz": "write MHz, or e-3 for millihertz",
        "u us uF uH uA": "write e-6 for micro; units other than Hz are left out",
        "n ns nF nH nm": "write e-9 for nano; units other than Hz are left out",
        "p pF ps": "write e-12 for pico; units other than Hz are left out",
        "KB kB MB GB KiB MiB GiB": "leave out the B: 4k is 4000, and 4Ki is 4096",
        "f F": "leave out C's f, or write float32(x) for the nearest float",
        "h H": "write hexadecimal as 0x1F",
        "i j": "there are no complex numbers; to multiply, write *",
        "V A W s sec km cm kg g ohm baud bps bit bits bytes": "units other than Hz are left out",
    }
)
_CHARACTERS = {
    "°": _DEGREES,
    "µ": _AFTER_NUMBER["u"],
    "μ": _AFTER_NUMBER["u"],
    "?": "there is no c ? a : b; " + _FUNCTIONS["if"],
    ":": "write a ratio as 16/9, and a time as 1*60 + 30",
    "'": "group digits as 1_000_000",
    "{": "group with ( )",
    "€": "leave out the currency",
    "£": "leave out the currency",
}


def for_character(text: str, position: int) -> str:
    advice = _CHARACTERS.get(text[position])
    if text[position] == "." and (module := re.search(r"(\w+)$", text[:position][-10:])):
        advice = _NAMES.get(module[1])
    return f": {advice}" if advice else ""


def for_function(name: str, known: Iterable[str]) -> str:
    if name in _FUNCTIONS:
        return f": {_FUNCTIONS[name]}"
    return did_you_mean(name.lower().replace("arc", "a"), known)


def for_name(name: str, known: Iterable[str]) -> str:
    return f": {_NAMES[name]}" if name in _NAMES else did_you_mean(name.lower(), known)


def for_missing_operator(before: str, word: str, follows_number: bool) -> str:
    """The message for two operands in a row."""
    if word in _AFTER_NUMBER and (follows_number or len(word) > 1):
        advice = _AFTER_NUMBER[word]
    elif re.fullmatch(r"[kMR][0-9]+", word) and follows_number:
        advice = "write 4k7 as 4.7k"
    elif before in _NAMES or before in _FUNCTIONS and len(before) > 1:
        advice = _NAMES.get(before) or _FUNCTIONS[before]
    elif follows_number and word[0].isdigit():
        advice = "a mixed number is written 8 3/4, and digits are grouped as 1_000"
    else:
        advice = "there is no implicit multiplication, so write *"
    return f'missing operator before "{excerpt(word)}": {advice}'
