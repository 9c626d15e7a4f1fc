"""`ijuconsole.Session`."""

import math
import pickle
from decimal import Decimal
from fractions import Fraction

import numpy
import pytest

import ijuconsole
from ijuconsole import IjuError, Session, TooLarge, Undecided, registry


@pytest.fixture
def session(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME"):
        monkeypatch.setenv(name, str(tmp_path))
    return Session()


def is_native(result):
    if isinstance(result, dict):
        return all(type(key) is str and is_native(each) for key, each in result.items())
    if isinstance(result, list):
        return all(map(is_native, result))
    return type(result) in (int, Fraction) or isinstance(result, str)


def test_every_example_gives_native_results(session):
    for verb in registry.all_verbs():
        for command, shown in verb.examples:
            if not shown.startswith("error") and " -o " not in command:
                result = session.run(command)
                assert is_native(result) or not command.startswith(verb.name), command


def test_results_have_pythons_types(session):
    assert repr(session.call("cf convergents", "pi", 2)) == "[Fraction(3, 1), Fraction(22, 7)]"
    assert session.call("cfbrapab", Decimal("3.1416"), 10) == Fraction(22, 7)
    assert session.call("cf", "value", (2, 3, 4, 2)) == Fraction(67, 29)
    assert session.call("cf value", numpy.array([2, 3, 4, 2])) == Fraction(67, 29)
    assert session.call("intfac", 3000) == math.factorial(3000)
    assert session.call("intadd", 10**5000, 1) == 10**5000 + 1
    assert session.call("cf terms", 5) == [5]
    assert session.call("intbase", 255, 2) == "11111111"
    assert session.call("farey series", 3, from_=Fraction(1, 2), to=None)[0] == Fraction(1, 2)
    assert session.call("scale", "1/10", max=255, bits=16, shift=True, round=False)["k"] == 2048
    assert "Answer: 2" in session.call("explain", "intgcd", 4, 6, rows=5)
    assert "Answer: 22/7" in session.call("explain", "cfbrapab", "pi", 9, neversmaller=True)


def test_run_is_the_top_level_but_prints_only_puts(session, capsys):
    assert session.run("intfac 3; puts hello; proc twice n {calc {2*$n}}; 2^10") == 1024
    assert session.call("twice", Fraction(1, 4)) == Fraction(1, 2)
    assert session.run("$_ + $__") == Fraction(2049, 2)
    assert capsys.readouterr().out == "hello\n"


def test_a_lesson_is_printed_whole(session, capsys):
    session.call("demo", "surds")
    assert "% cf pell 7\n8 3\n" in capsys.readouterr().out


def test_arguments_are_not_substituted_and_values_are_not_shared(session):
    assert session.call("string", "length", "[exit] $x") == 9
    given = [1, 2]
    session.call("set", "a", given).append(3)
    given.append(4)
    assert session.run("set a") == [1, 2]


def test_a_real_is_text_that_stays_exact(session):
    root = session.run("sqrt(2)")
    assert isinstance(root, str) and float(root) == math.sqrt(2)
    assert session.call("cf expand", pickle.loads(pickle.dumps(root))) == "[1;(2)]"
    assert ijuconsole.cf_period(root) == ([1], [2])
    assert session.call("set", "roots", [root]) == [root]
    assert (
        repr(session.run("list [calc {[lindex $roots 0]^2}] [calc sin(1)^2+cos(1)^2]")) == "[2, 1]"
    )


def test_sessions_are_apart(session):
    session.run("set x 1; config digits 3")
    assert session.run("pi") == "3.14..."
    assert len(Session().run("pi")) == len(ijuconsole.digits("pi")) == 34
    assert Session().run("info exists x") == 0


@pytest.mark.parametrize(
    ("words", "options", "kind", "message"),
    [
        (("intdiv", 1, 0), {}, ZeroDivisionError, "division by zero"),
        (("cf terms", "3.14...", 9), {}, Undecided, "decide"),
        (("intfac", 10**10), {}, TooLarge, "digits"),
        (("intfac",), {}, TypeError, r'call\("intfac", N\)'),
        (("intfac", 0.5), {}, TypeError, "float"),
        (("intfac", None), {}, TypeError, "NoneType"),
        (("scale", 3), {"bits": 8}, TypeError, "scale: max is required"),
        (("scale", 3), {"max": 1, "bit": 8}, TypeError, "unexpected keyword argument 'bit'"),
        (("scale", 3), {"max": "x", "bits": 8}, ValueError, "argument max: "),
        (("scale", 3), {"max": 1, "bits": 8, "round": 1}, TypeError, "True or False"),
        (("cfbrapab", "pi", 9), {"pred": True, "succ": True}, ValueError, "pred=True"),
        (("intfak", 3), {}, NameError, "intfak"),
        (("source", "missing.tcl"), {}, FileNotFoundError, "missing.tcl"),
        (("table read", "missing.csv"), {}, FileNotFoundError, "missing.csv"),
        (("save", "."), {}, OSError, "is a directory"),
        (("exit", 3), {}, IjuError, "exit 3"),
    ],
)
def test_errors_speak_python(session, words, options, kind, message):
    with pytest.raises(kind, match=message) as caught:
        session.call(*words, **options)
    assert isinstance(caught.value, IjuError)
    assert " -" not in str(caught.value) and "wrong #" not in str(caught.value)
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


def test_an_error_names_its_line_and_loses_nothing(session):
    with pytest.raises(ZeroDivisionError) as caught:
        session.run("set a [intfac 3]\n1/0")
    assert caught.value.__notes__ == ["<script>, line 2: 1/0"]
    assert session.run("set a") == 6
