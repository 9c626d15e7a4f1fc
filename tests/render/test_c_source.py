"""The C that `scale` emits: compiled strictly, and run on every x under the sanitizer."""

import shutil
import subprocess
from fractions import Fraction

import pytest
from formulas import all_values

from ijuconsole.core.errors import IjuError
from ijuconsole.values import as_dict

STRICT = ["-std=c99", "-Wall", "-Wextra", "-Wconversion", "-pedantic", "-Werror"]
SANITIZED = ["-fsanitize=undefined", "-fno-sanitize-recover=all"]
SWEEP = 65536  # a wider range is run at both its ends

DESIGNS = [
    ("5000/1023", 0, 1023, "-bits 16"),
    ("1/10", 0, 65535, "-bits 32 -shift"),
    ("1.609344", 0, 65535, "-bits 32 -round"),
    ("1/3", 0, 65535, "-bits 16 -round"),
    ("0.3", 0, 65535, "-bits 24 -round -shift"),
    ("5000/1023", 900, 1023, "-bits 16 -round"),  # a negative offset, unsigned
    ("5/9", -32768, 32767, "-bits 32"),
    ("-0.7071", -32768, 32767, "-bits 32 -round -shift"),
    ("1/7", -32768, 32767, "-bits 16"),
    ("1/32768", -32768, 32767, "-bits 16 -shift"),
    ("-3/7", 0, 10000, "-bits 16 -round"),
    ("0.4", -50, 60, "-bits 8 -round"),
    ("1.7", 0, 100, "-bits 8 -shift"),
    ("0", 0, 255, "-bits 8"),
    ("1", -(2**31), 2**31 - 1, "-bits 32"),
    ("1/10", 0, 2**32 - 1, "-bits 64 -shift"),
    ("-1/1000", -(2**31), 2**31 - 1, "-bits 64 -round"),
    ("255/1023", 0, 1023, "-bits 16 -round -best"),
    ("175720/65536", 0, 65535, "-bits 32 -plus -46850"),
    ("9/5", -40, 125, "-bits 16 -round -plus 32"),
    ("625/12", 0, 6 * 10**16, "-bits 64 -best"),
    ("1/7", 0, 2**32 - 1, "-bits 64 -shift -best"),
    ("1/7", 0, 65535, "-bits 16 -round -best"),
    ("1/10", 0, 2**32 - 1, "-bits 32 -shift -best"),
    ("1/9", -(2**31), 2**31 - 1, "-bits 64 -shift -trunc"),
    ("1/9", -32768, 32767, "-bits 16 -trunc"),
    ("1/9", -32768, 32767, "-bits 16 -trunc -shift"),
    ("100/127", -32768, 32767, "-bits 16 -round -best"),
    ("-3/7", 0, 1000, "-bits 16 -trunc -plus 100"),
    ("-1/30000", -(2**31), 2**31 - 1, "-bits 32 -trunc -plus 30000"),
    ("0.37", 0, 255, "-bits 8 -shift -best"),
    ("-1", -127, 127, "-bits 8 -best"),
    ("0", 0, 255, "-bits 8 -plus 5"),
]


def needs(*programs):
    missing = [program for program in programs if not shutil.which(program)]
    return pytest.mark.skipif(bool(missing), reason=f"needs {missing}")


class Case:
    def __init__(self, run, number, factor, first, last, options):
        command = f"scale {factor} -min {first} -max {last} {options}"
        self.name, self.factor = f"scale{number}", Fraction(factor)
        self.addend = Fraction(options.partition("-plus ")[2] or 0)
        self.report = as_dict(run(command))
        self.code = run(f"{command} -name {self.name} -emit c") + "\n"
        self.first, self.last = first, last

    def stretches(self, length):
        at = int(self.report["at"])
        if self.last - self.first < length:
            return [range(self.first, self.last + 1)]
        return [range(x, x + length // 8) for x in (self.first, self.last + 1 - length // 8)] + [
            range(at, at + 1)
        ]

    def expected(self, inputs):
        formula = self.report.get("formula") or "({h}*x + {offset})/{k}".format(**self.report)
        values_at = all_values(formula)
        return [values_at(x)[0] for x in inputs]


@pytest.fixture
def cases(run):
    return [Case(run, number, *design) for number, design in enumerate(DESIGNS)]


def build(folder, compiler, cases, driver, *flags):
    (folder / "scale.c").write_text("".join(case.code for case in cases))
    (folder / "main.c").write_text(f'#include "scale.c"\n{driver}')
    subprocess.run([*compiler, *STRICT, "-c", "scale.c"], cwd=folder, check=True)
    subprocess.run([*compiler, *flags, "main.c", "-o", "main"], cwd=folder, check=True)
    return folder / "main"


@needs("gcc")
def test_it_gives_the_stated_error(cases, tmp_path):
    loops = "".join(
        f"for (long long x = {xs[0]}LL; x <= {xs[-1]}LL; x++)"
        f' printf("%lld\\n", (long long){case.name}(x));\n'
        for case in cases
        for xs in case.stretches(SWEEP)
    )
    driver = f"#include <stdio.h>\nint main(void) {{\n{loops}}}\n"
    program = build(tmp_path, ["gcc"], cases, driver, *SANITIZED)
    printed = map(int, subprocess.run([program], capture_output=True, check=True).stdout.split())
    for case in cases:
        inputs = [x for xs in case.stretches(SWEEP) for x in xs]
        results = [next(printed) for _ in inputs]
        assert results == case.expected(inputs), case.code
        p, q = case.factor.as_integer_ratio()
        start = int(case.addend * q)
        worst = max(abs(y * q - p * x - start) for x, y in zip(inputs, results, strict=True))
        assert Fraction(worst, q) == Fraction(case.report["worst"]), case.code


@needs("avr-gcc", "simavr")
def test_it_is_right_where_int_has_16_bits(cases, tmp_path):
    """On a simulated AVR, which prints a + for each stretch whose results add up."""
    checks = [
        f"sum = 0; for (long long x = {xs[0]}LL; x <= {xs[-1]}LL; x++)"
        f" sum = 3 * sum + (uint32_t){case.name}(x);"
        f" put(sum == {checksum(case.expected(xs))}UL ? '+' : '-');\n"
        for case in cases
        for xs in case.stretches(2048)
    ]
    driver = (
        '#include <avr/io.h>\n_Static_assert(sizeof(int) == 2, "int has 16 bits");\n'
        "static void put(char c) { while (!(UCSR0A & 1 << UDRE0)); UDR0 = c; }\n"
        f"int main(void) {{ uint32_t sum; UCSR0B = 1 << TXEN0;\n{''.join(checks)}"
        "put('\\n'); put(' '); __asm__(\"cli\\nsleep\"); }\n"
    )
    program = build(tmp_path, ["avr-gcc", "-mmcu=atmega2560", "-O1"], cases, driver)
    simulator = ["simavr", "-m", "atmega2560", "-f", "16000000", program]
    done = subprocess.run(simulator, capture_output=True, text=True, timeout=120)
    assert "+" * len(checks) in done.stdout + done.stderr


def checksum(values):
    total = 0
    for value in values:
        total = (3 * total + value) % 2**32
    return total


def test_the_comment_gives_the_range_and_the_error_but_not_the_users_text(run):
    code = run("scale {(5000) / (1023 + 0xD00D*0)} -max 1023 -bits 16 -emit c")
    assert "0 <= x <= 1023" in code and "452/341 from X*x, at x = 1017" in code
    assert "X = 5000/1023" in code and "D00D" not in code.upper()


def test_c_has_no_type_past_64_bits(run):
    with pytest.raises(IjuError, match="-bits 64 or less"):
        run("scale pi -max 2^64-1 -bits 128 -emit c")


@pytest.mark.parametrize(
    "name", ["int", "main", "round", "abs", "y0", "uint8_t", "INT8_MAX", "_x", "2x", "a b", "µ", ""]
)
def test_a_name_that_would_not_compile_is_refused(run, name):
    with pytest.raises(IjuError, match="cannot be the name of a C function"):
        run(f"scale 1/3 -max 9 -bits 8 -name {{{name}}} -emit c")


@needs("gcc")
def test_a_name_may_be_one_that_the_function_uses_inside(run, tmp_path):
    calls = [
        f"scale 1/3 -min -99 -max 99 -bits 8 {options} -name {name} -emit c"
        for name, options in [("x", ""), ("sum", ""), ("t1", "-best -shift"), ("strain", "-best")]
    ]
    (tmp_path / "names.c").write_text("".join(run(call) + "\n" for call in calls))
    subprocess.run(["gcc", *STRICT, "-c", "names.c"], cwd=tmp_path, check=True)
