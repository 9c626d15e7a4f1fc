"""The interpreter's side of `ijuconsole.sites`, shown on a verb that reports what it is given."""

import pytest
from tcl_tiers import TIERS, in_tier

from ijuconsole import registry
from ijuconsole.sites import Site
from ijuconsole.tcl.interp import NEVER, Interp
from ijuconsole.tcl.runtime.errors import TclError
from ijuconsole.values import to_text
from ijuconsole.values.spliced import Spliced


def probe(*words):
    return [["_".join(w.template), *w.values] if type(w) is Spliced else w for w in words]


@pytest.fixture
def asked():
    return []


@pytest.fixture
def interp(monkeypatch, asked):
    def bound(*words):
        return "unbound"

    def binder(templates):
        asked.append(templates)
        further = tuple(text for (text, *gaps) in templates if text[:1] in ("$", "["))
        return Site(lambda *values: list(values), further)

    bound.binder = binder
    monkeypatch.setattr(
        registry, "command", lambda name, _: {"probe": probe, "bound": bound}.get(name)
    )
    interp = Interp()
    interp.warm_up = 0
    return interp


@pytest.mark.parametrize("tier", TIERS)
@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ('probe 1000/$v "(1+$v)/2" $v$v $v 7', "{1000/_ 3} {(1+_)/2 3} {__ 3 3} 3 7"),
        ("probe {*}{a b} [incr v]/[incr v]", "a b {_/_ 4 5}"),
        ("rename probe other; other 1/$v", "{1/_ 3}"),
        ("interp alias {} a {} probe x; interp alias {} b {} a; b 1/$v", "x {1/_ 3}"),
        ("set c probe; $c x 1/$v", "x {1/_ 3}"),
        ("set c {probe x}; {*}$c 1/$v", "x {1/_ 3}"),
        ("set c list; $c 1/$v", "1/3"),
        ("{*}{} li[list st] 1/$v", "1/3"),
        ("proc probe x {return $x}; probe 1/$v", "1/3"),
        (
            "proc f x {set x}; lmap i {1 2} {set r [f 1/$i]; interp alias {} f {} probe; set r}",
            "1/1 {{1/_ 2}}",
        ),
        (
            "rename probe n::p; namespace eval n {namespace export p}; "
            "namespace import n::p; p 1/$v",
            "{1/_ 3}",
        ),
    ],
)
def test_a_verb_gets_the_parts_of_its_words(interp, tier, script, expected):
    interp.warm_up = NEVER if tier == "interpreted" else 0
    assert to_text(interp.eval(in_tier(tier, f"set v 3; {script}"))) == expected


def test_a_site_is_bound_once_and_needs_no_frame(interp, asked):
    interp.eval("proc f i {set s 0; set s a; bound x $i/[incr i] {$i} {[list $s]}}")
    assert to_text(interp.eval("list [f 1] [f 5]")) == "{1 2 2 a} {5 6 6 a}"
    assert asked == [(("x",), ("", "/", ""), ("$i",), ("[list $s]",))]
    assert interp.root.commands["f"].is_sealed()


def test_redefining_a_bound_verb_takes_effect_at_once(interp):
    script = "lmap i {1 2} {set r [bound $i]; proc bound x {return new}; set r}"
    assert to_text(interp.eval(in_tier("proc", script))) == "1 new"


def test_an_error_in_a_further_substitution_has_its_line(interp):
    with pytest.raises(TclError, match='can.t read "missing"') as caught:
        interp.run_script("proc f {} {\n\nbound {$missing}\n}\nf", "main.tcl")
    assert caught.value.line == 3


def test_what_a_host_tells(interp):
    interp.eval("proc f {} {}; interp alias {} a {} probe")
    kinds = [interp.command_kind(name) for name in ("f", "probe", "a", "set", "nothing")]
    assert kinds == ["proc", "verb", "verb", "other", None]
    assert interp.substitution_end("1+[error x]*2", 2) == 11
    assert interp.substitution_end("$a(1)+2", 0) == 5
