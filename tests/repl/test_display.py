"""How results are shortened and annotated, and what the editor makes of unfinished text."""

from fractions import Fraction

import pytest
from gmpy2 import mpq, mpz
from hypothesis import given
from hypothesis import strategies as st
from pygments.token import Comment, Error, Keyword, Name, Number, String

from ijuconsole.core.plumbing.settings import settings
from ijuconsole.core.reals.digits import format_real
from ijuconsole.repl.cursor import open_commands
from ijuconsole.repl.display import GAP, Shown, notes, shorten
from ijuconsole.repl.lexer import IjuLexer
from ijuconsole.repl.outline import decimal_of, outline
from ijuconsole.tcl.interp import Interp
from ijuconsole.values import to_text

# Numbers next to a short multiple of a power of ten are where bounds cannot settle the digits.
near_round = st.builds(
    lambda lead, power, offset: lead * 10**power + offset,
    st.integers(-(10**30), 10**30),
    st.integers(0, 900),
    st.integers(-2, 2),
)
integers = near_round | st.builds(pow, st.integers(-99, 99), st.integers(0, 900))


@given(integers, st.integers(1, 30))
def test_an_outline_agrees_with_the_whole_text(number, count):
    digits = str(abs(number))
    head, tail, length = outline(number, count)
    assert length == len(digits)
    if tail:
        assert (head, tail) == ("-" * (number < 0) + digits[:count], digits[-count:])
    else:
        assert head == str(number)


@given(integers, integers.filter(bool))
def test_the_decimal_from_leading_digits_is_the_true_one(top, bottom):
    assert decimal_of(mpq(top, bottom), 12) == format_real(mpq(top, bottom), 12)


@pytest.mark.parametrize(
    "value", [10**1400, mpq(22, 7), [1, [2, "a b"]], {"a": 1}, "", "a line\n" * 500, 2.5]
)
def test_what_fits_is_shown_whole(value):
    assert shorten(value) == Shown(to_text(value))


@pytest.mark.parametrize(
    ("value", "size"),
    [
        (-(mpz(7) ** 10_000), "8,451 digits"),
        (list(range(5000)), "5,000 elements"),
        ({str(n): n * n for n in range(5000)}, "5,000 keys"),
        ("-3." + "14" * 1000 + "...e5", "2,001 digits"),
        ("12" * 1000, "2,000 digits"),
        ("word " * 1000, "5,000 characters"),
    ],
    ids=lambda each: each if isinstance(each, str) and len(each) < 20 else "",
)
def test_a_long_value_shows_its_true_head_tail_and_size(value, size):
    shown, whole = shorten(value), to_text(value)
    head, tail = shown.text.split(GAP)
    assert whole.startswith(head) and whole.endswith(tail)
    assert (shown.size, 20 < len(head) < 200, 20 < len(tail) < 200) == (size, True, True)


@pytest.mark.parametrize(
    "value",
    [
        [mpz(3) ** 10**6] * 2,
        [[list(range(10**4))] * 10**3, "x" * 10**5],
        mpq(1, mpz(3) ** 10**6),
        "line\n" * 10**5,
        "x" * 10**5 + "\n",
    ],
    ids=["integers", "nested", "fraction", "lines", "wide"],
)
def test_no_part_of_a_value_can_flood_the_screen(value):
    shown = shorten(value)
    assert shown.size and "[...]" in shown.text and len(shown.text) < 400


def test_records_are_shown_one_to_a_line():
    assert shorten([{"h": 1, "k": 2}, {"h": 3}]) == Shown("{h 1 k 2}\n{h 3}")


def test_groups_are_for_display_and_read_back(run):
    settings.group = True
    text = shorten(mpq(-1234567, 1000)).text
    assert text == "-1_234_567/1000"
    assert Fraction(run(f"calc {text}")) == Fraction(-1234567, 1000)


@pytest.mark.parametrize(
    ("command", "expected"),
    [
        ("calc 2/3", ["≈ 0.666666666666..."]),
        ("rndeq 1/3 100", ["= 0.33"]),
        ("rnred 4/2", []),
        ("set x 1/0", []),
        ("cfbrapab 0.5 10", ["= 0.5", "exact"]),
        ("cfbrapab 0.501 10", ["= 0.5", "error -0.001"]),
        ("cfbrapab 3.14159... 7", ["≈ 3.14285714285...", "error +0.0012..."]),
    ],
)
def test_notes(command, expected):
    assert notes(Interp().eval(command)) == expected


def test_the_lexer_knows_the_kinds_of_word():
    text = '# note\nif {$x} {puts "a $y" [cf terms 1.5 -all]}'
    kinds = {word: kind for kind, word in IjuLexer().get_tokens(text)}
    expected = {"# note": Comment, "if": Keyword, "$y": Name.Variable, "a ": String, "1.5": Number}
    expected |= {"puts": Name.Function, "terms": Name.Function, "-all": Name.Attribute}
    assert {word: kinds[word] for word in expected} == expected


@given(st.text('{}[]"$\\#; \na1-.(é'))
def test_the_lexer_keeps_every_character(text):
    tokens = list(IjuLexer().get_tokens_unprocessed(text))
    assert "".join(word for _, _, word in tokens) == text
    assert Error not in [kind for _, kind, _ in tokens]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("a b; cf te", ["cf", "te"]),
        ("puts [cf terms {1 2} ", ["cf", "terms", "{}", ""]),
        ('puts "a; b [intmul 6', ["intmul", "6"]),
        ("if 1 {\n  set x [a b] \\\n y", ["set", "x", "[]", "y"]),
        ("source a\\ b", ["source", "a\\ b"]),
    ],
)
def test_the_command_at_the_cursor(text, words):
    assert open_commands(text)[-1].words == words
