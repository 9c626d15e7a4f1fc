"""The faults of a regular expression, in tclsh's words."""

from ...core.errors import IjuError

_REASONS = {
    "BADBR": "invalid repetition count(s)",
    "BADOPT": "invalid embedded option",
    "BADRPT": "quantifier operand invalid",
    "EBRACE": "braces {} not balanced",
    "EBRACK": "brackets [] not balanced",
    "ECOLLATE": "invalid collating element",
    "ECTYPE": "invalid character class",
    "EESCAPE": "invalid escape \\ sequence",
    "EPAREN": "parentheses () not balanced",
    "ERANGE": "invalid character range",
    "ESUBREG": "invalid backreference number",
    "ETOOBIG": "regular expression is too complex",
}


def bad_pattern(fault: str) -> IjuError:
    reason = _REASONS[fault]
    return IjuError(
        f"couldn't compile regular expression pattern: {reason}", ("REGEXP", f"REG_{fault}", reason)
    )
