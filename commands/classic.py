"""Four habits of the 2001 extension, which `--classic` restores for old scripts."""

from collections.abc import Callable
from contextlib import suppress

from gmpy2 import mpz

from ijuconsole.core.errors import DivisionByZero
from ijuconsole.values import Value, to_text
from ijuconsole.verbs import Command, Verb, text_if_wordy

from .integers import OVERFLOW_FLAGS

Habit = Callable[[Verb, Command, tuple[Value, ...]], Value]

_OVERFLOW, _, _TAINTED_POSITIVE, _TAINTED_NEGATIVE = OVERFLOW_FLAGS
_LEAST_DIGITS = {"pi": 3, "e": 2, "sqrt5": 4, "g_si": 6, "in2m": 3, "mi2km": 7}


def _taint(verb: Verb, words: tuple[Value, ...]) -> str | None:
    """What the first flag among the words turns the result into."""
    flags = [word for word in words if word in OVERFLOW_FLAGS]
    if not flags:
        return None
    verb.read([1 if word in OVERFLOW_FLAGS else word for word in words])
    return _TAINTED_POSITIVE if to_text(flags[0]).endswith("POS") else _TAINTED_NEGATIVE


def _flags_spread(verb: Verb, run: Command, words: tuple[Value, ...]) -> Value:
    try:
        return _taint(verb, words) or run(*words)
    except DivisionByZero:
        verb.read(words)  # a word such as 1/0 is still an error
        return _OVERFLOW


def _flags_pass(verb: Verb, run: Command, words: tuple[Value, ...]) -> Value:
    return words[0] if len(words) == 1 and words[0] in OVERFLOW_FLAGS else run(*words)


def _zero_is_one(verb: Verb, run: Command, words: tuple[Value, ...]) -> Value:
    return _taint(verb, words) or run(*(number or mpz(1) for number in verb.read(words)[0]))


def _zero_denominator_gives(result: str) -> Habit:
    def habit(verb: Verb, run: Command, words: tuple[Value, ...]) -> Value:
        try:
            return run(*words)
        except DivisionByZero:
            # The other word must still be a number.
            for word in words:
                with suppress(DivisionByZero):
                    verb.read([word] * len(words))
            return result

    return habit


def _least_length(verb: Verb, run: Command, words: tuple[Value, ...]) -> Value:
    if len(words) != 2:
        return run(*words)
    name, digits = verb.read(words)[0]
    return run(name, max(digits, _LEAST_DIGITS.get(name, 1)))


_HABITS: dict[str, Habit] = {
    **dict.fromkeys(
        ("intadd", "intsub", "intmul", "intdiv", "intmod", "intexp", "intfac"), _flags_spread
    ),
    **dict.fromkeys(("commanate", "decommanate"), _flags_pass),
    **dict.fromkeys(("intgcd", "intlcm"), _zero_is_one),
    **dict.fromkeys(("rnadd", "rnsub", "rnmul", "rndiv"), _zero_denominator_gives("NAN")),
    "rnred": _zero_denominator_gives("1/0"),
    "const": _least_length,
}


def has_habit(verb: Verb) -> bool:
    return verb.name in _HABITS


def adapt(verb: Verb, run: Command) -> Command:
    """The command with the original's habit, if it had one."""
    habit = _HABITS.get(verb.name)
    if habit is None:
        return run
    return lambda *words: habit(verb, run, tuple(map(_flag_or_word, words)))


def _flag_or_word(word: Value) -> Value:
    return text if (text := text_if_wordy(word)) in OVERFLOW_FLAGS else word
