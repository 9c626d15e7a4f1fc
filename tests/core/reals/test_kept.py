"""Programs that pass reals through variables and loops, against mpmath at far higher precision."""

import gc
import pickle
import random
from fractions import Fraction

import mpmath
import pytest

from ijuconsole.core.errors import IjuError
from ijuconsole.core.notation.reader import read_real
from ijuconsole.core.reals import evaluation, graph
from ijuconsole.core.reals.base import Real
from ijuconsole.core.reals.decide import enclose
from ijuconsole.core.reals.proofs import calcium, is_zero
from ijuconsole.tcl.interp import Interp
from ijuconsole.values import to_text

# Each keeps a number of modest size, wherever it starts: calc's text, and mpmath's function.
STEPS = {
    "sin({0}+{1})": lambda x, y: mpmath.sin(x + y),
    "cos(3*{0})-{1}/3": lambda x, y: mpmath.cos(3 * x) - y / 3,
    "{0}*{1}/(1+{0}^2+{1}^2)+1/7": lambda x, y: x * y / (1 + x * x + y * y) + mpmath.mpf(1) / 7,
    "sqrt(2+{0}^2)-cbrt(3+{1}^2)": lambda x, y: mpmath.sqrt(2 + x * x) - mpmath.cbrt(3 + y * y),
    "log(2+abs({0}))-tanh({1})": lambda x, y: mpmath.log(2 + abs(x)) - mpmath.tanh(y),
    "atan({0})+exp(-{1}^2)": lambda x, y: mpmath.atan(x) + mpmath.exp(-y * y),
    "frac(5*{0}+pi)+asinh({1})/4": lambda x, y: (
        mpmath.frac(5 * x + mpmath.pi) + mpmath.asinh(y) / 4
    ),
    "max({0}+e/9,{1})/2": lambda x, y: max(x + mpmath.e / 9, y) / 2,
    "({0}-{1})/2+phi": lambda x, y: (x - y) / 2 + mpmath.phi,
    "atan2({0}+euler,{1})": lambda x, y: mpmath.atan2(x + mpmath.euler, y),
}
NAMES = "abcd"


def random_program(rng):
    """A loop over four variables that feed each other, and their values at its end."""
    values = {name: mpmath.mpf(rng.randint(1, 99)) / 37 for name in NAMES}
    start = [f"set {name} {int(mpmath.nint(value * 37))}/37" for name, value in values.items()]
    body = [(rng.choice(NAMES), rng.choice(list(STEPS)), rng.choices(NAMES, k=2)) for _ in range(5)]
    turns = rng.choice([1, 3, 40])
    for _ in range(turns):
        for target, step, (x, y) in body:
            values[target] = STEPS[step](values[x], values[y])
    lines = [f"set {to} [calc {{{step.format('$' + x, '$' + y)}}}]" for to, step, (x, y) in body]
    loop = f"for {{set i 0}} {{$i < {turns}}} {{incr i}} {{{'; '.join(lines)}}}"
    return "; ".join([*start, loop]), values


def agrees(run, name, value, places=80):
    return run(f"calc {{floor(${name}*10^{places}+1/pi)}}") == str(
        int(mpmath.floor(value * 10**places + 1 / mpmath.pi))
    )


@pytest.mark.parametrize("seed", range(12))
def test_random_programs_agree_with_mpmath_and_survive_save(seed, run, tmp_path):
    with mpmath.workdps(600):
        program, values = random_program(random.Random(seed))
        run(program)
        run(f"set all [dict create list [list $a [list $b]] c $c]; save {tmp_path}/work.tcl")
        other = Interp()
        other.eval(f"source {tmp_path}/work.tcl; set b [lindex [dict get $all list] 1 0]")
        for name, value in values.items():
            assert agrees(run, name, value), program
            assert agrees(lambda script: to_text(other.eval(script)), name, value), program
            assert to_text(other.eval(f"set {name}")) == run(f"set {name}")


@pytest.mark.parametrize("start", ["1/10", "sqrt(2)/2", "1/pi"])
def test_the_logistic_map_from_any_kind_of_start(run, start):
    run(f"set v [calc {start}]; set above 0")
    run("for {set i 0} {$i < 400} {incr i} {calc {v = 3.9*v*(1-v)}; incr above [calc {$v > 1/2}]}")
    with mpmath.workdps(600):
        v = {"1": 1 / mpmath.pi if "pi" in start else mpmath.mpf(1) / 10}.get(start[0])
        v, above = v or mpmath.sqrt(2) / 2, 0
        for _ in range(400):
            v = 39 * v * (1 - v) / 10
            above += v > 0.5
        assert agrees(run, "v", v) and run("set above") == str(above)
        assert run("set v") == mpmath.nstr(v, 60, strip_zeros=False)[:32] + "..."


def test_a_long_fraction_that_was_put_off_is_still_exact(run):
    run("set x 1/3; for {set i 0} {$i < 19} {incr i} {set x [calc {$x*$x}]}")
    assert run("rnmul $x [intexp 3 [intexp 2 19]]") == "1/1"
    assert run("string length $x") == str(2 + len(to_text(Interp().eval("intexp 3 524288"))))


def test_a_deep_graph_is_linear_and_is_sent_and_freed_without_recursion():
    interp = Interp()
    gc.collect()
    before = len(graph._alive)
    interp.eval("set s 0; for {set i 1} {$i <= 30000} {incr i} {set s [calc {cos($s)}]}")
    kept = interp.eval("set s")
    assert len(graph._alive) - before < 30_010
    assert pickle.loads(pickle.dumps(kept)).number is kept.number
    assert str(kept) == "0.739085133215160641655312087673..."
    del kept
    interp.eval("unset s")
    assert len(graph._alive) - before < 10


def test_long_balls_are_bounded_and_the_answer_is_not_changed_by_that(run, monkeypatch):
    loop = "set v [calc 1/{0}]; for {{set i 0}} {{$i < 1500}} {{incr i}} {{calc {{v = 4*v*(1-v)}}}}"
    monkeypatch.setattr(evaluation, "_KEPT_BITS", 100_000)
    run(loop.format("e"))
    with mpmath.workdps(1200):
        v = 1 / mpmath.e
        for _ in range(1500):
            v = 4 * v * (1 - v)
        assert agrees(run, "v", v)
    nodes = [node for reference in list(graph._alive.values()) if (node := reference())]
    assert sum(node.depth > 32 and node.precision > 512 for node in nodes) < 100


IDENTITIES = [
    "sin({0})^2+cos({0})^2-1",
    "sin({0}+{1})-sin({0})*cos({1})-cos({0})*sin({1})",
    "log({0}*{1})-log({0})-log({1})",
    "exp({0}+{1})-exp({0})*exp({1})",
    "cosh({0})^2-sinh({0})^2-1",
    "tanh({0})*coth({0})-1",
    "atan({0})+atan(1/{0})-pi/2",
    "asinh({0})-log({0}+sqrt({0}^2+1))",
    "({0}*{1})^(1/7)-{0}^(1/7)*{1}^(1/7)",
    "gamma({0}+1)-{0}*gamma({0})",
    "({0}+euler)^2-{0}^2-2*euler*{0}-euler^2",
    "sec({0})^2-tan({0})^2-1",
    "tan(3*{0}+e)*cos(3*{0}+e)-sin(3*{0})*cos(e)-cos(3*{0})*sin(e)",
    "log({0},{1})*log({1},{0})-1",
]


@pytest.mark.parametrize("identity", IDENTITIES)
def test_an_identity_is_proved_and_a_near_miss_is_not(identity, run):
    rng = random.Random(identity)
    for _ in range(2):
        x, y = (f"({Fraction(rng.randint(2, 40), rng.choice([41, 43]))})" for _ in range(2))
        text = identity.format(x, y)
        assert run(f"calc {{{text}}}") == "0", text
        miss = f"{text}+pi/10^{rng.randint(150, 400)}"
        assert not is_zero(read_real(miss)) and run(f"calc {{{miss} > 0}}") == "1", miss


def test_long_sums_and_products_are_proved(run):
    assert run("calc {sum(k=1, 89, sin(k*pi/180)^2)}") == "89/2"
    assert run("calc {prod(k=1, 89, tan(k*pi/180))}") == "1"
    assert run("calc {sum(k=1, 99, 1/(sqrt(k)+sqrt(k+1)))}") == "9"
    assert run("calc {sum(k=2, 200, log(1+1/k)) - log(201/2)}") == "0"
    run("set v 1; for {set i 0} {$i < 100} {incr i} {set v [calc {cos($v)+1/3}]}")
    assert run("calc {sin(2*$v)/sin($v)/cos($v)}") == "2"


def test_a_proof_never_disagrees_with_an_enclosure():
    """Mostly false equalities, among them those that hold only for a complex branch."""
    rng = random.Random(3)
    inner = ["1/2", "2", "-3", "5", "-1/3", "sqrt(2)", "pi", "-pi/3", "4"]
    forms = ["{}", "asin(sin({}))", "acos(cos({}))", "atan(tan({}))", "sqrt(({})^2)", "abs({})"]
    forms += ["cbrt(({})^3)", "log(exp({}))", "acosh(cosh({}))", "root(({})^4,4)", "-({})"]
    proved = 0
    for _ in range(120):
        x = rng.choice(inner)
        difference = read_real(f"{rng.choice(forms).format(x)}-({rng.choice(forms).format(x)})")
        if is_zero(difference):
            proved += 1
            assert not isinstance(difference, Real) or evaluation.evaluate(
                difference, 400
            ).contains(0)
    assert 20 < proved < 100


def test_without_calcium_an_equality_is_undecided_not_wrong(run, monkeypatch):
    monkeypatch.setattr(calcium, "is_available", lambda: False)
    assert run("calc 4*(atan(1/2)+atan(1/5)+atan(1/8))/pi") == "1 +/- 1e-300"
    with pytest.raises(IjuError, match="decide"):
        run("calc floor(4*(2*atan(1/3)+atan(1/7))/pi)")


@pytest.mark.parametrize(
    "text",
    ["3.14...", "-2.7...", "1/3 +/- 1/7", "[3;7,15,...]", "pi*3.14...", "1/(2.5...)"],
)
def test_a_partly_known_number_keeps_its_interval(run, text, tmp_path):
    interval = enclose(read_real(text), 200)
    run(f"set x [calc {{{text}}}]; save {tmp_path}/work.tcl; source {tmp_path}/work.tcl")
    assert enclose(read_real(run("formula $x")), 200) == interval


@pytest.mark.parametrize(
    ("text", "peer"),
    [
        ("9^9^9", lambda: mpmath.mpf(9) ** 9**9),
        ("(10^12)!", lambda: mpmath.factorial(10**12)),
        ("(1+1/10^15)^(10^15)", lambda: (1 + mpmath.mpf(10) ** -15) ** 10**15),
        ("exp(-10^20)", lambda: mpmath.exp(-(10**20))),
        ("phi^(10^10)", lambda: mpmath.phi**10**10),
        ("(7/10)^(10^11)*pi", lambda: (mpmath.mpf(7) / 10) ** 10**11 * mpmath.pi),
        ("zeta(700+1/2)-1", lambda: mpmath.zeta(700.5, 2)),
        ("(zeta(1e-2000)+1/2)*1e2000", lambda: -mpmath.log(2 * mpmath.pi) / 2),
        ("zeta(1+1e-2000)-1e2000", lambda: +mpmath.euler),
        ("(gamma(3+1e-2000)-2)*1e2000", lambda: 2 * mpmath.digamma(3)),
        ("1-tanh(10^6)", lambda: 2 * mpmath.exp(-2 * 10**6)),
    ],
)
def test_a_few_digits_of_an_extreme_number(run, text, peer):
    with mpmath.workdps(80):
        shown = mpmath.mpf(run(f"calc {{{text}}} -digits 25").replace("...", ""))
        assert 0 <= 1 - shown / peer() < mpmath.mpf(10) ** -24
