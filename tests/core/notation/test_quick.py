"""`calc` and words with gaps in compiled loops, against the evaluator and Python's fractions."""

import random
from fractions import Fraction

import pytest
from tcl_tiers import NEVER

from ijuconsole.core.errors import IjuError
from ijuconsole.tcl.interp import Interp
from ijuconsole.values import as_list, to_text

VALUES = (
    "0 1 -1 2 7 -12 100 1/2 -7/3 2.5 4/2 [rnred 6/3] [intexp 3 50] [intexp 7 900] [calc 22/7]"
    " [calc pi] [calc -sqrt(2)] [calc sin(1)^2+cos(1)^2] 3.14... 1+1 oops"
)
BINARY = ["+", "-", "*", "/", "%", "//", "&", "|", " xor ", ">>", "<", "<=", "==", "!=", "&&", "||"]
UNARY = ["-{}", "~{}", "!{}", "{}^2", "{}^-1", "{}^(1/3)", "2^({}%9)", "({}%9)!", "(1<<{}%70)"]
UNARY += [f"{name}({{}})" for name in ("floor", "ceil", "round", "trunc", "frac", "sign", "abs")]
UNARY += [f"{name}({{}})" for name in ("sqrt", "log", "atan", "num", "den", "twice", "intsqrt")]
UNARY += ["min({},3)", "gcd({},12)", "binomial({}%20,2)", "floor(10^25*pi*{})", "asin({}/9)"]
UNARY += ["sum(k=1,4,{}/k)", "prod(k=0,{}%4,k+y)", "sum(y=-1,2,sum(j=y,3,j*y+{}))"]
UNARY += ["floor({}*sqrt(2)/3)", "(sqrt(1/3+{}/7)<1)", "floor(pi+1/{})", "(2^(1/2)*{}>3/2)"]
OPTIONS = ["", "", "", " -digits 12", " -round 3", " -round $n", " -round 2 -base 2"]


def expression(rng, depth):
    if depth == 0:
        return rng.choice(["$x", "$x", "$y", "y", "3", "0.25", "pi", "phi"])
    if rng.random() < 0.5:
        return rng.choice(UNARY).format(f"({expression(rng, depth - 1)})")
    return f"({expression(rng, depth - 1)}{rng.choice(BINARY)}{expression(rng, depth - 1)})"


def outcomes(interp, command, pairs):
    script = f"lmap {{x y}} $pairs {{catch {{{command}}} result; string range $result 0 200}}"
    interp.eval(f"calc {{twice(t) = 2*t}}; set n 4; set pairs [list {pairs}]")
    return list(map(to_text, as_list(interp.eval(script))))


def interpreters():
    evaluating = Interp()
    evaluating.warm_up = NEVER
    return evaluating, Interp()


@pytest.mark.parametrize("seed", range(6))
def test_a_compiled_call_answers_as_an_evaluated_one(seed):
    rng = random.Random(seed)
    words = VALUES.replace("] ", "]|").replace(" [", "|[").split("|")
    values = [each for word in words for each in ([word] if "[" in word else word.split())]
    evaluating, compiling = interpreters()
    for _ in range(15):
        text = expression(rng, rng.randint(1, 3)).replace(" ", "\0")
        command = rng.choice([f"calc {{{text}}}", f'calc "{text}"']) + rng.choice(OPTIONS)
        if rng.random() < 0.2:
            command = f'rnred "{text}"'
        command, pairs = command.replace("\0", " "), " ".join(rng.choices(values, k=50))
        assert outcomes(compiling, command, pairs) == outcomes(evaluating, command, pairs), command


@pytest.mark.parametrize("interp", interpreters(), ids=["evaluated", "compiled"])
def test_a_substituted_value_counts_as_a_whole(interp):
    numbers = [Fraction(-3), Fraction(33, 10), Fraction(-1, 2), Fraction(5)]
    pairs = " ".join(f"{x} {y}" for x in numbers for y in numbers)
    forms = {"1000/$x": "1000/x", "$x^2": "x**2", "$x/$y": "x/y", "1/-$x": "1/-x", "2-$x": "2-x"}
    forms |= {"$x**3/$y": "x**3/y", "7%$y": "7%y", "-$x^2-$y": "-x**2-y", "3/$x/$y": "3/x/y"}
    for word, python in forms.items():
        expected = [eval(python, {"x": x, "y": y}) for x in numbers for y in numbers]
        for command in (f"calc {word}", f"rnred {word}", f"cf value [cf terms {word}]"):
            assert list(map(Fraction, outcomes(interp, command, pairs))) == expected, command


def test_a_loop_follows_the_meaning_of_a_name(run):
    run("calc {f(x) = x^2}; proc g x {incr ::calls; return $x}; set calls 0")
    loop = "for {set i 0} {$i < 100} {incr i} {incr s [calc {f($i) + g(1) + intgcd($i, 6)}]; %s}"
    change = "if {$i == 49} {calc {f(x) = 0}; proc intgcd {a b} {return 5}}"
    run("set s 0;" + loop % change)
    gcds = sum([6, 1, 2, 3, 2, 1][i % 6] for i in range(50))
    assert run("list $s $calls") == f"{sum(i * i for i in range(50)) + 100 + gcds + 250} 100"


def test_a_proc_runs_once_though_the_work_around_it_is_long(run):
    run("proc counted x {incr ::calls; return $x}; set calls 0")
    assert run("calc {counted(3)^(2*10^6) * counted(7)^(10^6) % 1000 + (10^5)! % 7}") == "1"
    assert run("set calls") == "2"


@pytest.mark.parametrize("word", ["x+1", "f(2)", "p(1)", "intfac(3)", "ans", "{[p 1]}", "{$x}"])
def test_a_word_that_is_read_as_a_number_reaches_nothing_of_the_users(run, word):
    run("set x 1; set _ 1; calc {f(t) = t}; proc p t {set ::ran 1}")
    for command in (f"rnred {word}", f"set w {word}; calc {{$w}}", "calc {2*w}", "rnred 2*$w"):
        with pytest.raises(IjuError, match="expected"):
            run(command)
    assert run("info exists ran") == "0"


def test_a_huge_operand_in_a_loop_meets_the_size_limit(run):
    run("config maxdigits 1000")
    with pytest.raises(IjuError, match="past the limit"):
        run("set x 3; for {set i 0} {$i < 100} {incr i} {set x [calc {$x*$x}]}")
    assert run("set i") == "11"


def test_a_name_in_a_loop_is_the_local_variable_or_else_the_global(run):
    run("set step 2; set total none")
    run("""proc walk {} {
        set total 0
        for {set i 0} {$i < 200} {incr i} {
            if {$i == 100} {set step 1/2}
            calc {total = total + step*i}
        }
        return $total
    }""")
    assert run("list [walk] $total") == f"{2 * sum(range(100)) + sum(range(100, 200)) // 2} none"
