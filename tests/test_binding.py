"""A bound call site means exactly what the ordinary call means."""

import os
import re
import subprocess
import sys
from typing import Annotated

import pytest
from gmpy2 import mpq, mpz
from ijuconsole.commands.arguments import Integer

from ijuconsole import binding, registry
from ijuconsole.core.errors import IjuError
from ijuconsole.core.plumbing import work
from ijuconsole.core.plumbing.settings import settings
from ijuconsole.tcl.interp import Interp
from ijuconsole.values import as_list, to_text, to_texts
from ijuconsole.values.spliced import Spliced
from ijuconsole.verbs import Kind, Verb

GAP = ("", "")


def outcome(function, *words):
    try:
        return to_text(function(*words))
    except IjuError as error:
        return type(error), str(error), error.code
    finally:
        assert not work.state.restartable


def site(name, *templates, classic=False):
    templates = [(each,) if type(each) is str else each for each in templates]
    return registry.command(name, Interp(classic)).binder(templates)


def plain_examples():
    for verb in registry.all_verbs():
        calls = [each.command for each in verb.examples if each.command.startswith(verb.name + " ")]
        if verb.pure and (plain := [each for each in calls if not re.search(r"[$;]| \[", each)]):
            yield pytest.param(
                verb, to_texts(as_list(plain[0]))[len(verb.name.split()) :], id=verb.name
            )


@pytest.mark.parametrize(("verb", "words"), list(plain_examples()))
def test_every_verb_agrees_with_its_ordinary_call(verb, words):
    expected = outcome(verb.bind(None), *words)
    numbers = [int(each) if re.fullmatch(r"-?[1-9]\d*", each) else each for each in words]
    is_option = [each in verb.options for each in words]
    gapped = [(each,) if option else GAP for each, option in zip(words, is_option, strict=True)]
    values = [each for each, option in zip(numbers, is_option, strict=True) if not option]
    for templates, gaps in (([(each,) for each in words], []), (gapped, values)):
        if bound := binding.site_of(verb, None, templates):
            assert [outcome(bound.function, *gaps) for _ in range(2)] == [expected] * 2


@pytest.mark.parametrize(
    "value",
    [0, 1, -1, 12, 2**127, -(2**200), mpz(5), mpq(7, 2), mpq(4), 2.5, "7", "0x10", "", "x", "1/0"]
    + ["-pred", "-n", "-bad", "pred", "pi", [3], [1, 2]],
    ids=repr,
)
@pytest.mark.parametrize(
    "call",
    ["intgcd @ 12", "intsqrt @", "intpowmod 2 5 @", "intdiv 7 @", "intgcd @/7 3", "rnadd @/7 1e3"]
    + ["cfbrapab @ 9", "cfbrapab 3/8 9 @", "cfbrapab 3/8 9 -@", "cfbrapab 3/8 9 -n @"]
    + ["cf terms {@ -@}", "cf terms sqrt(@) 3", "iseflag a@", "credits G@", "rngPwrResRndA @"],
)
def test_any_value_in_a_gap(call, value):
    name, *words = to_texts(as_list(call))
    if value == 2**127 and "-n" in words:
        value = 2
    templates = [tuple(word.split("@")) for word in words]
    spliced = [
        word
        if len(each) == 1
        else value
        if each == GAP
        else Spliced(each, (value,) * (len(each) - 1))
        for word, each in zip(words, templates, strict=True)
    ]
    expected = outcome(registry.command(name, Interp()), *spliced)
    assert outcome(site(name, *templates).function, *[value] * call.count("@")) == expected


def test_a_word_in_parts_can_be_an_option_a_verb_or_a_list():
    script = "set o pred; set t erms; set a 3; set b 4"
    script += '; list [cfbrapab 1/2 5 -$o] [cf t$t 7/2] [cf value "$a $b"] [cf terms "$a -$b"]'
    assert to_text(Interp().eval(script)) == "2/5 {3 2} 13/4 {2 1 3}"


@pytest.mark.parametrize(
    "call", ["intgcd 1", "intgcd x 1", "intgcd 7^(10^8) 1", "cfbrapab 1 2 -n", "cf"]
)
def test_a_wrong_or_slow_constant_is_left_to_the_ordinary_call(call):
    assert site(*call.split()) is None


def test_a_constant_follows_the_size_limit(monkeypatch):
    bound = site("intcmp", GAP, "1e2000").function
    assert bound(1) == -1
    monkeypatch.setattr(settings, "maxdigits", 1000)
    for _ in range(2):
        assert "past the limit" in outcome(bound, 1)[1]
    monkeypatch.setattr(settings, "maxdigits", 3000)
    assert bound(1) == -1


def test_constants_are_read_once_and_long_work_moves_to_a_worker():
    read = []

    def process(seconds: Integer, _: Annotated[str, Kind(read.append, "")]):
        work.expect(seconds)
        return os.getpid()

    bound = binding.site_of(Verb("process", process, True, None), None, [GAP, ("a",)]).function
    assert (bound(0), bound(0), read) == (os.getpid(), os.getpid(), ["a"])
    assert bound(1) != os.getpid()
    assert not work.state.restartable


def test_classic_habits_hold_in_a_loop():
    assert site("intgcd", GAP, "6", classic=True) is None
    loop = "for {set i 0} {$i < 99} {incr i} {set g [intgcd [expr {$i - 98}] 6]}; set g"
    assert [Interp(classic).eval(loop) for classic in (True, False)] == [1, 6]


def test_small_results_are_python_integers():
    bound = site("intexp", "2", GAP).function
    assert [type(bound(5)), type(bound(500))] == [int, mpz]
    assert type(Interp().eval("intfac 5")) is int


def test_only_verbs_without_side_effects_are_functions():
    assert registry.pure_function("intfib", 1)(mpq(10)) == 55
    assert "wrong # args" in outcome(registry.pure_function("intfib", 2), 1, 2)[1]
    assert [registry.pure_function(name, 1) for name in ("save", "crc32", "cf", "no")] == [None] * 4


def test_a_name_is_found_without_importing_other_families():
    for verb in registry.all_verbs():
        assert " " in verb.name or registry._may_declare(verb.family, verb.name)
    code = "from ijuconsole import registry; import sys; registry.find('f'); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout
    assert "ijuconsole.registry" in loaded and "ijuconsole.commands." not in loaded


def test_a_kept_real_counts_as_printed_unless_a_count_is_given():
    interp = Interp()
    kept = interp.eval("calc pi")
    printed = to_text(interp.eval(f"cfratnum {kept}"))
    assert printed != to_text(interp.eval("cfratnum pi"))
    assert to_text(interp.eval("cfratnum [calc pi]")) == printed
    assert outcome(site("cfratnum", GAP).function, kept) == printed
    assert outcome(site("cfratnum", ("1*", "")).function, kept) == printed
    assert len(site("cfratnum", GAP, "60").function(kept)) == 180
