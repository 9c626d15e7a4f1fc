"""Seeded fuzzing: any input gives a result or a clean error, never a traceback or an abort."""

import random
import re
import signal
import sys

import pytest

from ijuconsole import registry
from ijuconsole.core.errors import IjuError
from ijuconsole.core.plumbing.settings import settings
from ijuconsole.core.reals.functions import FUNCTIONS
from ijuconsole.jobs import interrupts
from ijuconsole.repl import autosave, display
from ijuconsole.repl.report import report
from ijuconsole.repl.session import Session
from ijuconsole.tcl.syntax.parser import is_complete
from ijuconsole.values import to_text

pytestmark = pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs a timer")

SECONDS_BEFORE_CTRL_C = 0.5  # some input is sound, and only long
LONGEST_MESSAGE = 700
pool = str.split
PLAIN = pool("0 1 2 3 4 5 7 8 10 16 61 255 1000 -1 -2 -7 22/7 -4/6 1/2 0.5 1.6093 pi sqrt(2)")
ODD = pool("""
    1/0 0/0 1e30 -1e30 1e-30 1e400 1e99999999999 1e-99999999999 9^9^9 2^64 -2^63 2^31-1
    0x 0xFF 0b2 007 1,609 3,14 1_000 0.1(6) 0.(9) 0x1.8p-1 . - -- e nan Inf 1.e5 ٣ ² −5
    3.14159... 0.0... -0.9... sqrt(-1) log(0) sin(pi) exp(log(2)) 1/e phi gamma(0) 0^0
    [2;3,4] [1;(1,2)] [2;(1,2k,1)] [3;7,...] [0;0] [1;-1] [;] [] [1;(0)] [1;(k-3)] [1;()]
    x x^2+1 1/x (x^2+1)/(x-1) sqrt(x^2+1) [x;(2*x)] x^99999999999 1..9 9..1 0..0 1..1e30
    LRRL R2 R-1 L1e30 { } " \\ $x [oops] \0 \ud800 😀
""")
ODD += ["", " ", "1 2 3", "0 0 0 0", "1 0 0 1", "0 1 1 0 0 0 0 1", "1 3/11", "1 {2 3}", "1 -1 1"]
ODD += ["3.1 +/- 0.2", "0 +/- 1", "x 2*x (x)", "R2 L3", "9" * 5000, "(" * 3000, "1+" * 3000]
# Past each width that a library may convert to: a C int, a word, a float, and a float's exponent.
EXTREME = pool("""
    0 -1 2147483648 9223372036854775808 -18446744073709551617 1e17 1e19 1e308 1e309 -1e400 1e5000
    1e-17 6.6743015e-11 1e-308 1e-330 -1e-400 1e-5000 6.02214076e23 1.2345678...e-400 1.2345...e400
    (1+1e-400) (1-1e-30) (10^400+1)/10^399 1/3^700 exp(1000) exp(-1000) exp(1e9) exp(-1e9)
    exp(exp(50)) pi*1e400 pi/1e400 sqrt(1e401) sqrt(2)/1e400 sqrt(2^64+1) (pi-pi) (1e400+1/2)
""")
OPERATORS = pool("+ - * / ^ + - * / ^ % // << >> & xor < ==")
CALC_OPTIONS = ["", "", "-digits 5", "-digits 200", "-round 3", "-base 7"]
LITERAL = re.compile(r"(?<![\w.$%])(?:\d+(?:\.\d+)?(?:e-?\d+)?|pi\b)")
NUMBER_PIECES = [" ", "\u00a0", "\n"] + pool("""
    0 1 2 7 9 00 10 999 1e9 0x 0b 0o e E p . ... … , _ ( ) ( ) [ ] ; k + - − * × / ÷ ^ ** ! % < ==
    && || +/- ± π √ pi phi sqrt( root( log( exp( tan( gamma( zeta( floor( gcd(
    << >> & | ~ xor // mod ppm M Ki MHz UL ½ = x f( $ { \\ \0 ٣
""")
COMMANDS = pool("""
    set expr list lindex lrange lset lappend llength incr append if for foreach while switch proc
    apply eval subst catch try error return break uplevel upvar unset format scan regexp split join
    string dict array namespace info calc intmul
""")
SCRIPT_PIECES = pool("""
    { } { } [ ] [ ] " " $ $x ${ $a( ( ) \\ \\x \\u \\U \\7 {*} ; # :: % “ ” = + - * / ** ? :
    0 1 -1 2.5 1e999 0x 08 99999999999999999999 end end-1 x a args - -- \0 \ud800 é 😀
""")
SCRIPT_PIECES += [" "] * 14 + ["\n", "\t", "\\\n", "\r"] + [f"{name} " for name in COMMANDS]
OUTSIDE_WORLD = pool("exit after cd open file glob source close chan fconfigure gets read")


@pytest.fixture
def session(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.delenv("XDG_STATE_HOME", raising=False)
    monkeypatch.setattr(sys, "unraisablehook", sys.unraisablehook)
    on_alarm = signal.signal(signal.SIGALRM, lambda *_: signal.raise_signal(signal.SIGINT))
    on_interrupt = signal.signal(signal.SIGINT, signal.default_int_handler)
    interrupts.install()  # the console's Ctrl-C, which outlasts an import or a finalizer
    yield Session()
    signal.signal(signal.SIGALRM, on_alarm)
    signal.signal(signal.SIGINT, on_interrupt)


def fault_in(session, action, case):
    """What is wrong with the outcome, if anything. It is also displayed as the console would."""

    def attempt():
        signal.setitimer(signal.ITIMER_REAL, SECONDS_BEFORE_CTRL_C)
        result = action(case)
        to_text(result), display.view(result)

    settings.maxdigits = 50_000
    try:
        interrupts.run(attempt, allowed=True)
    except KeyboardInterrupt:
        return None
    except IjuError as error:
        report(error, session.interp)
        if len(str(error)) > LONGEST_MESSAGE or "calculation was stopped" in str(error):
            return f"{ascii(case)[:300]}: {ascii(str(error))[:200]}"
    except Exception as error:
        return f"{ascii(case)[:300]}: {ascii(error)[:200]}"
    return None


def assert_clean(session, action, cases):
    faults = list(filter(None, (fault_in(session, action, case) for case in cases)))
    assert not faults, "\n".join(faults)


def random_call(verb, rng, odd=ODD):
    """Mostly a call of the right shape, with one or two odd words in it."""

    def word(kind):
        return rng.choice(odd if rng.random() < 0.35 else kind.choices or PLAIN)

    wanted = [each for each in verb.arguments if each.required or rng.random() < 0.6]
    words = [word(each.kind) for each in wanted + [verb.rest] * rng.randrange(4) if each]
    for label, option in verb.options.items():
        if option.required or rng.random() < 0.3:
            words += [label, word(option.kind)] if option.kind.read else [label]
    if rng.random() < 0.08:
        words = rng.sample(words, rng.randint(0, len(words))) + rng.sample(ODD, rng.randrange(2))
    return [*verb.name.split(), *words]


def stretched_examples(verb, rng, count):
    """The verb's examples, which reach deeper than random words do, with extreme numbers."""
    spots = [
        (command, literal.span())
        for command, _ in verb.examples
        for literal in LITERAL.finditer(command)
    ]
    chosen = rng.choices(spots, k=count) if spots else []
    return [text[:start] + rng.choice(EXTREME) + text[end:] for text, (start, end) in chosen]


def function_calls(name, rng, count):
    def call():
        arguments = [rng.choice(rng.choice([EXTREME, PLAIN])) for _ in range(rng.choice([1, 1, 2]))]
        return ["calc", f"{name}({', '.join(arguments)})"]

    return [call() for _ in range(count)]


def formula(rng, depth):
    """A well-formed expression, so that the evaluator is reached."""
    if not depth or rng.random() < 0.2:
        return f"({rng.choice(rng.choice([EXTREME, PLAIN, PLAIN]))})"
    if rng.random() < 0.35:
        return f"{rng.choice(list(FUNCTIONS))}({formula(rng, depth - 1)})"
    return f"({formula(rng, depth - 1)} {rng.choice(OPERATORS)} {formula(rng, depth - 1)})"


def formula_calls(rng, count):
    return [["calc", formula(rng, 3), *rng.choice(CALC_OPTIONS).split()] for _ in range(count)]


def term(rng, names, depth):
    """A formula in some variables."""
    if not depth or rng.random() < 0.15:
        return rng.choice(
            [rng.choice(names), f"({rng.choice(rng.choice([EXTREME, *[PLAIN] * 5]))})"]
        )
    if rng.random() < 0.2:
        return f"{rng.choice(list(FUNCTIONS))}({term(rng, names, depth - 1)})"
    left, right = term(rng, names, depth - 1), term(rng, names, depth - 1)
    return f"({left}{rng.choice('+-*/^')}{right})"


def filled(form, rng):
    """A call with a number for each N, and a formula for each K, X and F."""
    kinds = {"N": (["2"], 0), "K": (["k"], 2), "X": (["x"], 2), "F": (["a", "b"], 2)}
    return [re.sub("[NKXF]", lambda gap: term(rng, *kinds[gap[0]]), word) for word in form]


def random_text(pieces, rng, most):
    return "".join(rng.choices(pieces, k=rng.randint(1, most)))


@pytest.mark.parametrize("verb", list(registry.all_verbs()), ids=lambda verb: verb.name)
def test_verb_arguments(session, verb):
    rng = random.Random(verb.name)
    calls = [random_call(verb, rng) for _ in range(30)]
    calls += [["explain", *call] for call in calls[:10]]
    assert_clean(session, session.interp.call, calls)


@pytest.mark.parametrize("verb", list(registry.all_verbs()), ids=lambda verb: verb.name)
def test_extreme_magnitudes(session, verb):
    rng = random.Random(verb.name)
    assert_clean(session, session.interp.call, [random_call(verb, rng, EXTREME) for _ in range(6)])
    assert_clean(session, session.interp.eval, stretched_examples(verb, rng, 6))


def test_functions_of_extreme_magnitudes(session):
    calls = [call for name in FUNCTIONS for call in function_calls(name, random.Random(name), 8)]
    assert_clean(session, session.interp.call, calls)


def test_formulas_of_extreme_magnitudes(session):
    assert_clean(session, session.interp.call, formula_calls(random.Random(2), 300))


@pytest.mark.parametrize(
    "form",
    [
        ("calc", "sum(k=1, inf, K/k!)"),
        ("calc", "sum(k=N, inf, 1/K)"),
        ("calc", "prod(k=N, N, K)"),
        ("calc", "solve(x=N, N, X - N)"),
        ("calc", "rootof(N*x^3 + N*x + N, 1)"),
        ("cf", "limit", "N (K)", "N (K)"),
        ("polycf", "expand", "sqrt(X)"),
        ("polycf", "specializable", "0 (K*x)"),
        ("tune", "a 0..9 b {N N}", "F", "N", "-where", "F < N"),
    ],
    ids=" ".join,
)
def test_formulas_in_a_variable_and_their_results_as_kept_for_recover(session, form):
    def keep(call):
        result = session.interp.call(call)
        shown = to_text(result)
        session.interp.set_var("result", result)
        try:
            session.interp.eval(autosave._snapshot(session.interp, 10**7, with_result=False)[0])
        except IjuError as error:
            raise AssertionError(error) from None
        assert to_text(session.interp.get_var("result")) == shown
        return result

    rng = random.Random(" ".join(form))
    assert_clean(session, keep, [filled(form, rng) for _ in range(15)])


@pytest.mark.parametrize("verb", ["intadd 0", "rnred", "cf terms", "calc"])
def test_number_reader(session, verb):
    rng = random.Random(verb)
    calls = [[*verb.split(), random_text(NUMBER_PIECES, rng, 7)] for _ in range(800)]
    assert_clean(session, session.interp.call, calls)


def test_scripts(session):
    def run(script):
        is_complete(script)
        session.run_entry(script, "fuzz")
        return ""

    session.interp.eval("".join(f"rename {name} {{}}\n" for name in OUTSIDE_WORLD))
    session.interp.eval("set x 5; set a(1) 2")
    session.display = display.shorten
    rng = random.Random(1)
    scripts = [random_text(SCRIPT_PIECES, rng, 14) for _ in range(800)]
    scripts += [f"{rng.choice(COMMANDS)} {random_text(SCRIPT_PIECES, rng, 9)}" for _ in range(2000)]
    assert_clean(session, run, scripts)
