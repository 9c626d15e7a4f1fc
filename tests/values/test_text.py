"""The value layer: text on demand, caches and the size limit."""

import random
import struct

import pytest
from gmpy2 import mpq, mpz
from hypothesis import given
from hypothesis import strategies as st
from tclsh_peer import assert_same

from ijuconsole import jobs
from ijuconsole.core.errors import TooLarge
from ijuconsole.core.plumbing import work
from ijuconsole.core.plumbing.settings import settings
from ijuconsole.tcl.text.convert import parse_number
from ijuconsole.values import as_dict, as_list, number_text, to_text
from ijuconsole.values.list_syntax import format_list, parse_list

words = st.text(' {}[]$;"\\\n\r#a\xa0\U0001f600', max_size=6)
trees = st.recursive(
    words | st.integers() | st.sampled_from([mpq(2), mpz(7) ** 900, mpq(1, 3**2000), 0.5]),
    lambda parts: st.lists(parts, max_size=3) | st.dictionaries(words, parts, max_size=2),
)


def plainly_written(value):
    if isinstance(value, (list, dict)):
        return format_list([plainly_written(element) for element in as_list(value)])
    return to_text(value)


@given(st.lists(words))
def test_a_list_reads_back(elements):
    assert parse_list(format_list(elements)) == elements


@given(trees)
def test_nested_and_shared_lists_are_written_as_if_level_by_level(tree):
    value = [tree, [tree], [[tree], tree]]
    assert to_text(value) == plainly_written(value)


def test_floats_print_as_in_tclsh():
    generator = random.Random(1)
    numbers = [struct.unpack("d", generator.randbytes(8))[0] for _ in range(200)]
    numbers += [generator.random() * 10**power for power in range(-8, 24)]
    assert_same(f"expr {{{number!r}}}" for number in numbers if number == number)


def test_a_very_deep_list():
    value = "a b"
    for _ in range(100_000):
        value = [value]
    assert to_text(value) == "{" * 100_000 + "a b" + "}" * 100_000
    assert parse_number(value) is None


def test_a_long_string_is_parsed_once():
    first, second = "a b " * 600_000, "c d " * 600_000
    parsed = as_list(first), as_list(second), as_dict(first)
    assert as_list(first) is parsed[0] and as_list(second) is parsed[1]
    assert as_dict(first) is parsed[2]


def test_the_parse_cache_is_bounded():
    parsed = as_list("soon forgotten")
    for number in range(100):
        as_list(f"{number} {'x' * 100_000}")
    assert as_list("soon forgotten") is not parsed


@pytest.fixture
def conversions(monkeypatch):
    """The jobs that turned long integers into text."""
    seen, call = [], jobs.call

    def spy(function, *arguments):
        seen.extend([function] * (function.__module__ == number_text.__name__))
        return call(function, *arguments)

    monkeypatch.setattr(jobs, "call", spy)
    return seen


def test_a_long_number_is_converted_once(run, conversions):
    run("set n [expr {7**5000}]; for {set i 0} {$i < 50} {incr i} {string index $n $i}")
    assert len(conversions) == 1


def test_list_commands_keep_numbers_native(run, conversions):
    run("set n [expr {7**5000}]; set l [list $n [expr {-$n}] 5]; list")
    script = """
        set l [lsort -integer [concat {1 2} [lreverse $l] $n [lrepeat 2 $n]]]
        list [llength $l] [llength $n] [lsearch -exact -integer $l $n] [string is entier $n] \
            [expr {[lindex [lrange $l 0 1] 0] == -$n}]
    """
    assert run(script) == "8 1 4 1 1"
    assert not conversions


@pytest.mark.parametrize("threads", [1, 2])
def test_many_long_numbers_are_one_job(conversions, monkeypatch, threads):
    monkeypatch.setattr(work, "LONG_SECONDS", 0)
    settings.threads = threads
    numbers = [mpz(-3) ** power for power in range(3000, 3040)]
    assert to_text(numbers) == " ".join(map(str, numbers))
    assert len(conversions) == 1


def test_long_digit_strings_are_read():
    assert parse_number(" -" + "9" * 10_000) == 1 - 10**10_000
    assert parse_number("0x" + "f" * 10_000) == 16**10_000 - 1


@pytest.mark.parametrize(
    "script",
    [
        "string repeat ab 200000000",
        "string repeat a [expr {10**400}]",
        "lrepeat 300000000 a",
        "lrepeat 1000000 [lrepeat 1000 a]",
        "lrepeat 1000000 [expr {10**1000}]",
        "set l {a b}; foreach _ [lrepeat 80 {}] {set l [list $l $l]}; string length $l",
        "set l {a b}; foreach _ [lrepeat 2000 {}] {set l [list $l $l]}; join $l",
        "format %9999999999d 1",
        "format %*s 999999999999999999999999 a",
        "format %.999999999f 1",
        "format %.999999999d 1",
        "scan a {%999999999$s}",
        "binary format a999999999 a",
        "binary format x999999999",
        "binary format @999999999",
        "binary format b9999999999999999999999 1",
        "string map [list a $long] $long",
        "string map [list a $long b c] $long",
        "join [split $long {}] $long",
        "regsub -all a $long $long",
        "regsub .* $long [string repeat & 100000]",
        "binary encode base64 -maxlen 1 -wrapchar $long $long",
    ],
)
def test_absurd_results_are_refused(run, script):
    run("set long [string repeat a 100000]")
    with pytest.raises(Exception, match="digits.*maxdigits") as caught:
        run(script)
    assert caught.value.code == ("IJU", "LIMIT")


def test_the_limit_follows_the_setting():
    settings.maxdigits = 1000
    assert len(to_text(["ab"] * 500)) == 1499
    with pytest.raises(TooLarge):
        to_text(["ab"] * 501)
