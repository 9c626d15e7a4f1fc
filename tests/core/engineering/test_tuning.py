"""`tune` against trying every setting."""

import itertools
import math
import random
import re
from fractions import Fraction

import pytest

from ijuconsole.core.engineering import peeling, products, search, sweeping
from ijuconsole.core.errors import IjuError
from ijuconsole.values import as_dict, as_list

# In the syntax that calc and Python share, but for ^ && ||.
FORMULAS = [
    "900/(16*a*(1 + b/c))",
    "12*a/(b*c)/(d + 1/4)",
    "a/(b + c/8)",
    "25*(a + b/c)",
    "25*(a + b/c)/d",
    "(a + b/c)/(d + 1/c)",
    "720/((a + 1)*(b + 1))",
    "8/a*b/c",
    "8/a*b/d",
    "(1 + a)/(1 + a + b)",
    "400/(c*(1 + a + b))",
    "160/(16 + 2*a*4^b)",
    "a*b/c + 7",
    "a - b/c",
    "-a/(b - c)",
    "a*a/(b + d)",
    "a/a*b + c - c",
    "a*b + c*d",
    "a*b/(a + b) + c^2",
    "floor(100/a)*b",
    "max(a, b)/abs(c - 3)",
    "(a % 3 + 1)/(2*b + c)",
    "3*(1 - a/16)",
    "900//(c*d) + (floor(a) << floor(2))",
    "7",
    "1/(1/a + 1/b + 1/c)",
    "a*c/(a + c)",
    "(a + c)/(a - 2*c)",
    "floor(40/(a*c))",
    "90/floor(30/(a*b)) - 1",
    "abs(a/c - 2) + 1/2",
    "(a/c - 1)^3",
    "50*a//(b + c)",
    "(a*c - d) % 5",
    "(a/2)^b",
    "floor(a) << floor(2) | floor(c)",
    "sum(k=1, b, a/k)",
    "c*prod(k=1, 3, a + k)",
]
CONDITIONS = [
    "1",
    "1",
    "b < c",
    "b < c && 3 <= a + b/c <= 7",
    "2 <= 8/a*b <= 20",
    "a*b > c*b",
    "b <= c - 1",
    "c - b > 0 && a + 1/2 <= 2*d",
    "c + 1 >= b",
    "a == 2*c",
    "d >= a*c",
    "a + b == c + d || d > 5",
    "a/(b - c) >= 1",
    "c*(b - 2) < a",
    "(floor(a) & floor(3)) == (floor(c) >> floor(1)) || ~floor(d) < -4",
]


@pytest.fixture(params=["as shipped", "impatient", "by the Farey series"])
def strategy(request, monkeypatch):
    """Lower the limits, so that small cases reach what only large ones do."""
    if request.param == "impatient":
        monkeypatch.setattr(search, "_LEAST_PATIENCE", 3)
        monkeypatch.setattr(sweeping, "_LINES_AT_ONCE", 2)
        monkeypatch.setattr(sweeping, "_MOST_FOUND", 4)
    if request.param != "as shipped":
        monkeypatch.setattr(peeling, "_FEW_SETTINGS", 0)
    if request.param == "by the Farey series":
        monkeypatch.setattr(products, "_TABLE_LIMIT", 12)
        monkeypatch.setattr(products, "_MERGE_LIMIT", 2)
    return request.param


def in_python(text):
    code = text.replace("^", "**").replace("&&", "and").replace("||", "or")
    code = re.sub(r"(sum|prod)\(k=1, (\w), (.*)\)", r"\1(\3 for k in counted(\2))", code)
    code = re.sub(r"(?<![a-z])[0-9]+", r"Fraction(\g<0>)", code)
    return compile(code, text, "eval")


def results_of(run, command):
    return [as_dict(each) for each in as_list(run(command))]


def values_of(result):
    return tuple(map(Fraction, as_list(result["values"])))


def compare(run, fields, goals, condition, count):
    codes = [in_python(each) for each in (condition, *goals)]
    names = {"Fraction": Fraction, "floor": math.floor, "prod": math.prod}
    names["counted"] = lambda last: range(1, int(last) + 1)

    def values_at(setting):
        try:
            setting = dict(zip(fields, map(Fraction, setting), strict=True))
            holds, *values = (eval(code, names | setting) for code in codes)
        except ZeroDivisionError:
            return None
        return tuple(values) if holds else None

    def misses(values):
        pairs = zip(values, goals.values(), strict=True)
        return sorted((abs(value / target - 1) for value, target in pairs), reverse=True)

    every = set(map(values_at, itertools.product(*fields.values()))) - {None}
    spelled = " ".join(
        f"{name} {each[0]}..{each[-1]}"
        if isinstance(each, range)
        else f"{name} {{{' '.join(map(str, each))}}}"
        for name, each in fields.items()
    )
    pairs = " ".join(f"{{{formula}}} {target}" for formula, target in goals.items())
    command = f"tune {{{spelled}}} {pairs} -where {{{condition}}} -n {count}"
    if not every:
        with pytest.raises(IjuError, match="no setting"):
            run(command)
        return
    results = results_of(run, command)
    found = list(map(values_of, results))
    assert list(map(misses, found)) == sorted(map(misses, every))[:count], command
    assert len(set(found)) == len(found), command
    for result in results:
        setting = [Fraction(result[name]) for name in fields]
        assert all(value in each for value, each in zip(setting, fields.values(), strict=True))
        assert values_at(setting) == values_of(result), command


def random_field(generator, name):
    if generator.random() < 0.25:
        step = Fraction(1, generator.choice([1, 1, 2]) if name != "b" else 1)
        return [step * each for each in sorted(generator.sample(range(-2, 14), 3))]
    start = generator.choice([-2, 0, 1, 1, 2])
    return range(start, start + generator.randint(1, 3 if name == "d" else 7))


def random_comparisons(run, seed, count):
    generator = random.Random(seed)
    for _ in range(count):
        fields = {name: random_field(generator, name) for name in "abcd"}
        goals = {
            formula: Fraction(
                generator.choice([1, 1, 1, -1]) * generator.randint(1, 90), generator.randint(1, 20)
            )
            for formula in generator.sample(FORMULAS, generator.choice([1, 1, 2, 3]))
        }
        compare(run, fields, goals, generator.choice(CONDITIONS), generator.randint(1, 7))


def test_it_agrees_with_brute_force(run, strategy):
    random_comparisons(run, strategy, 30)


@pytest.mark.parametrize(
    ("fields", "goals", "condition"),
    [
        (
            {"d": range(1, 31), "a": range(15), "m": range(1, 16)},
            {"25000000/(16*d*(1 + a/m))": 115200},
            "a < m",
        ),
        (
            {"m": range(4, 9), "n": range(150, 200), "p": [2, 4], "q": range(2, 16)},
            {"8/m*n/p": 180, "8/m*n/q": 48},
            "1 <= 8/m <= 2 && 100 <= 8/m*n <= 432",
        ),
        (
            {"brp": range(1, 33), "s1": range(1, 17), "s2": range(1, 9)},
            {"42000/(brp*(1 + s1 + s2))": 500, "(1 + s1)/(1 + s1 + s2)": Fraction(7, 8)},
            "1",
        ),
        (
            {"a": range(27, 30), "b": range(40), "c": range(1, 41)},
            {"25*(a + b/c)": Fraction("709.379")},
            "b < c",
        ),
    ],
    ids=["UART", "PLL", "CAN", "synthesizer"],
)
def test_data_sheets_agree_with_brute_force(run, fields, goals, condition):
    compare(run, fields, goals, condition, 5)


def test_20_bit_fractions_are_best_approximations(run):
    fields = "{a 15..90 b 0..2^20-1 c 1..2^20-1}"
    results = results_of(run, f"tune {fields} 25e6*(a+b/c) 709379123.4 -where b<c")
    best = (Fraction("709379123.4") / 25_000_000).limit_denominator(2**20 - 1)
    assert values_of(results[0]) == (25_000_000 * best,) and len(results) == 5


def test_a_round_target_behind_an_output_divider(run):
    """Next to 1/25 the fractions have huge terms, and few of them split into c and d."""
    fields = "{a 24..35 b 0..2^20-1 c 1..2^20-1 d 600..899}"
    results = results_of(run, f"tune {fields} 25*(a+b/c)/d 1 -where b<c -n 3")
    misses = set()
    for d in range(600, 900):
        h, k = Fraction(d, 25).as_integer_ratio()
        for side in (1, -1) if d > 600 else (1,):  # the neighbour b/c has b*k - h*c = side
            c = 2**20 - 1 - (2**20 - 1 + side * pow(h, -1, k)) % k
            misses.add(Fraction(side * 25, k * c * d))
    assert [abs(values_of(each)[0] - 1) for each in results] == [0, *sorted(map(abs, misses))[:2]]


def test_a_fixed_point_divider_behind_a_pll(run):
    fields = "{fb 16..320 p 1..7 q 1..7 i 1..65535 f 0..255}"
    command = f"tune {fields} 12e6*fb/(p*q)/(i+f/256) 3579545 -where {{750 <= 12*fb <= 1600}}"
    clocks = {
        Fraction(12 * 10**6 * fb, p * q)
        for fb in range(63, 134)
        for p in range(1, 8)
        for q in range(1, 8)
    }
    near = {256 * c / (256 * c // 3579545 + step) for c in clocks for step in (0, 1)}
    best = sorted(near, key=lambda value: abs(value - 3579545))[:5]
    assert [values_of(each)[0] for each in results_of(run, command)] == best


def test_irrational_values_that_are_equal_count_once(run):
    results = results_of(run, "tune {l 1..30 c 1..30} {1000/(2*pi*sqrt(l*c))} 20")
    every = {left * right for left in range(1, 31) for right in range(1, 31)}
    best = sorted(every, key=lambda each: abs(500 / math.pi / math.sqrt(each) - 20))[:5]
    assert [int(each["l"]) * int(each["c"]) for each in results] == best


def test_a_rounded_quotient_of_wide_fields(run):
    results = results_of(run, "tune {a 0..65535 b 0..65535} round(48e6/(a*b)) 441 -n 4")
    assert [each["values"] for each in results] == ["441", "440", "442", "439"]


def test_two_resistors_in_parallel(run):
    target = Fraction("1234.567")
    results = results_of(run, "tune {x 1..100000 y 1..100000} x*y/(x+y) 1234.567")
    pairs = ((x, 1 // (1 / target - Fraction(1, x))) for x in range(1235, 2471))
    near = {Fraction(x * y, x + y) for x, z in pairs for y in (z, z + 1) if y <= 100_000}
    best = sorted(near, key=lambda value: abs(value - target))[:5]
    assert [values_of(each)[0] for each in results] == best


@pytest.mark.parametrize(
    ("words", "setting"),
    [
        ("{k 0..2^40} 2^k 1000", "k 10 "),
        ("{k 0..2^40} 1/2^k 0.001", "k 10 "),
        ("{reg 0..2^32-1} {16MHz*(reg & 0xFFFFF000)/2^32} 115200", "reg 30924800 "),
        ("{reg 0..2^40} 16MHz*reg/2^32 115200 -where {reg % 2^20 == 0}", "reg 30408704 "),
        ("{hi 0..65535 lo 0..65535} {hi << 16 | lo} 0x12345678", "hi 4660 lo 22136 "),
    ],
)
def test_wide_fields_in_powers_and_masks(run, words, setting):
    assert run(f"lindex [tune {words}] 0").startswith(setting)
