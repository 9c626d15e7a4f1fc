"""Version numbers of packages, and the requirements that they may satisfy."""

import re

from ...core.errors import excerpt
from ..runtime.errors import TclError

is_version = re.compile(
    r"[0-9]{1,99}(?:\.[0-9]{1,99})*(?:[ab][0-9]{1,99}(?:\.[0-9]{1,99})*)?"
).fullmatch
_ALPHA, _BETA = -2, -1


def parse_version(text: str) -> list[int]:
    """The numbers of a version, with a negative one for "a" or "b"."""
    if not is_version(text):
        message = f'expected version number but got "{excerpt(text)}"'
        raise TclError(message, ("TCL", "VALUE", "VERSION"))
    dotted = text.replace("a", f".{_ALPHA}.").replace("b", f".{_BETA}.")
    return [int(part) for part in dotted.split(".")]


def _order(a: list[int], b: list[int]) -> int:
    a, b = a + [0] * (len(b) - len(a)), b + [0] * (len(a) - len(b))
    return (a > b) - (a < b)


def compare_versions(a: str, b: str) -> int:
    return _order(parse_version(a), parse_version(b))


def is_stable(version: str) -> bool:
    return min(parse_version(version)) >= 0


def satisfies(version: str, requirement: str) -> bool:
    """Whether a version meets "MIN" (within its major version), "MIN-" or "MIN-MAX"."""
    least, dash, most = requirement.partition("-")
    if "-" in most:
        message = f'expected versionMin-versionMax but got "{excerpt(requirement)}"'
        raise TclError(message, ("TCL", "VALUE", "VERSIONRANGE"))
    have, low = parse_version(version), parse_version(least)
    high = parse_version(most) if most else None if dash else [low[0] + 1]
    if high and _order(low, high) == 0:
        return _order(have, low) == 0
    # A bound counts from its first alpha release.
    return _order(have, [*low, _ALPHA]) >= 0 and (not high or _order(have, [*high, _ALPHA]) < 0)
