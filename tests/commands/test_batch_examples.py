"""The batch scripts in scripts/examples."""

import csv
import shutil
import subprocess
from fractions import Fraction
from pathlib import Path

import pytest

from ijuconsole.repl.session import Session
from ijuconsole.tcl.runtime.errors import Exit

EXAMPLES = Path(__file__).parents[2] / "scripts" / "examples"


@pytest.fixture
def script(capsys):
    def run(name, *arguments):
        session, status = Session(), 0
        session.set_arguments(name, list(map(str, arguments)))
        try:
            session.run_file(str(EXAMPLES / f"{name}.tcl"))
        except Exit as leaving:
            status = leaving.status
        session.close()
        return status, *capsys.readouterr()

    return run


@pytest.fixture
def ratios_of(script, tmp_path):
    def run(data):
        (tmp_path / "in.csv").write_bytes(data)
        return script("best-ratios", tmp_path / "in.csv")

    return run


def test_the_best_ratios_of_the_sample(script):
    status, table, _ = script("best-ratios", EXAMPLES / "factors.csv")
    rows = {(row["name"], row["bits"]): row for row in csv.DictReader(table.splitlines())}
    assert status == 0 and len(rows) == 18
    for bits in (8, 12, 16):
        row, pound = rows["pounds to kilograms", str(bits)], Fraction("0.45359237")
        best = pound.limit_denominator(2**bits - 1)
        assert Fraction(int(row["h"]), int(row["k"])) == best
        assert Fraction(row["rounded_ppm"]) == round((best / pound - 1) * 10**6, 3)


@pytest.mark.parametrize(
    "data",
    [
        'name,factor\n"µ, ""in""",25.4'.encode("utf-8-sig"),
        'Name\tFactor\r\n"µ, ""in"""\t25.4\r\n'.encode("utf-16"),
        'Table 1;;\r\n;;\r\nfactor;note;name\r\n 25.4 ;x;"µ, ""in"""\r\n;;\r\n'.encode("cp1252"),
    ],
)
def test_files_as_spreadsheets_save_them(ratios_of, data):
    assert ratios_of(data)[1].splitlines()[1:] == [f'"µ, ""in""",{b},127,5,0' for b in (8, 12, 16)]


def test_a_name_never_becomes_a_formula(ratios_of):
    assert ratios_of(b"name,factor\n=1+1,2\n")[1].splitlines()[1] == "'=1+1,8,2,1,0"


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"name,factor\na,1\nb,25,4\n", ":3: more fields"),
        (b"name;factor\nb;2.000\n", ':2: "2.000" is ambiguous'),
        (b"name,factor\nb,(25)\n", ":2: a number in parentheses"),
        (b"name,value\nb,25\n", "no header"),
    ],
)
def test_a_doubtful_file_gives_a_message_and_no_table(ratios_of, data, message):
    status, table, errors = ratios_of(data)
    assert (status, table) == (1, "") and message in errors


@pytest.mark.skipif(not shutil.which("gcc"), reason="needs gcc")
def test_the_scaling_functions_compile_and_run(script, tmp_path):
    code = script("scaling-functions", EXAMPLES / "signals.csv")[1]
    checks = "adc_to_millivolts(4095) == 3300 && sixteenths_to_tenths(-17) == -11"
    (tmp_path / "main.c").write_text(f"{code}int main(void) {{ return !({checks}); }}\n")
    subprocess.run(["gcc", "-Wall", "-Werror", "main.c", "-o", "main"], cwd=tmp_path, check=True)
    assert subprocess.run([tmp_path / "main"]).returncode == 0


@pytest.mark.skipif(not shutil.which("gcc"), reason="needs gcc")
def test_the_header_can_be_included_twice_and_in_two_files(script, tmp_path):
    (tmp_path / "s.h").write_text(script("scaling-header", EXAMPLES / "sensors.csv")[1])
    checks = "celsius_to_fahrenheit(-39) == -38 && humidity_tenths(30000) == 512"
    (tmp_path / "other.c").write_text('#include "s.h"\n')
    (tmp_path / "main.c").write_text(
        f'#include "s.h"\n#include "s.h"\nint main(void) {{ return !({checks}); }}\n'
    )
    command = ["gcc", "-std=c99", "-Wall", "-Wconversion", "-Werror", "main.c", "other.c"]
    subprocess.run(command, cwd=tmp_path, check=True)
    assert subprocess.run([tmp_path / "a.out"]).returncode == 0


@pytest.mark.parametrize("example", ["scaling-functions", "scaling-header"])
@pytest.mark.parametrize("name", ["first", "int", "abs", "two words"])
def test_a_repeated_or_reserved_name_gives_its_line_and_no_code(script, tmp_path, example, name):
    (tmp_path / "in.csv").write_text(f"name,factor,min,max,bits\nfirst,2,0,9,8\n{name},2,0,9,8\n")
    status, code, errors = script(example, tmp_path / "in.csv")
    assert (status, code) == (1, "") and "in.csv:3: " in errors and f'"{name}"' in errors


def test_an_option_settles_a_doubt(script, tmp_path):
    (tmp_path / "in.csv").write_text("name;factor;min;max;bits\nf;0,5;0;2.000;16\n")
    assert "x <= 2000." in script("scaling-header", tmp_path / "in.csv", "-decimal", ",")[1]


def test_the_baud_rates(script):
    lines = script("baud-rates", "16e6")[1].splitlines()[1:]
    assert len(lines) == 6
    for baud, samples, divisor, miss in map(str.split, lines):
        misses = [16e6 / total / int(baud) - 1 for total in range(8, 32769, 8)]
        assert 16e6 / (int(samples) * int(divisor)) / int(baud) - 1 == min(misses, key=abs)
        assert float(miss) == round(100 * min(misses, key=abs), 2)
