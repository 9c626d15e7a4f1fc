"""The overview of `help`, and its search by everyday words."""

import re

import pytest
from ijuconsole.commands.help_index import CURIOSITIES, KEYWORDS

from ijuconsole import registry
from ijuconsole.repl.bare import calc_names


def test_the_overview_fits_a_screen_with_the_mathematics_first(run):
    lines = run("help").splitlines()
    assert len(lines) <= 22 and max(map(len, lines)) < 80  # two lines are left for the prompts
    words = " ".join(lines[2:]).split()
    assert words.index("calc") < words.index("cfbrapab") < words.index("scale")
    assert words[-len(CURIOSITIES) :] == list(CURIOSITIES)
    assert all(map(registry.find, CURIOSITIES))


@pytest.mark.parametrize(
    ("words", "first"),
    [
        ("hex", "intbase"),
        ("how do I convert to hexadecimal?", "intbase"),
        ("percent", "numbers"),
        ("fixed point", "scale"),
        ("Fixed-Point", "scale"),
        ("primes", "intisprime"),
        ("tolerance", "numbers"),
        ("baud", "tune"),
        ("float", "rnfloat"),
        ("cosine", "functions"),
        ("log", "functions"),
        ("continued fractions", "cf"),
        ("gears", "ratio"),
        ("square root", "calc"),
        ("json", "data"),
        ("ans", "results"),
    ],
)
def test_everyday_words_find_their_page_first(run, words, first):
    assert run(f"help {words}").endswith(f"To read one: help {first}")


@pytest.mark.parametrize("word", ["fraction", "a", "list", "number"])
def test_a_wide_search_fits_a_screen(run, word):
    assert len(run(f"help {word}").splitlines()) <= 22


def test_a_tcl_command_with_an_everyday_name_points_to_the_verbs(run):
    assert "See also: intbase" in run("help binary")


def test_the_page_of_functions_lists_those_that_calc_has(run):
    table = run("help functions").split("\n\n")[1]
    listed = set(re.findall(r"(?<= )[a-z]\w*(?=[( :\n])", table))
    assert set(calc_names()[1]) <= listed


def test_every_keyword_leads_to_pages_that_exist(run):
    for name in {name for names in KEYWORDS.values() for name in names.split(", ")}:
        assert not run(f"help {name}").startswith("Pages on"), name
