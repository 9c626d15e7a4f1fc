"""The work that is timed, as ijuconsole and each peer would be asked to do it."""

import importlib.util
import os
import shutil
import sys
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).parent
IJU = str(Path(sys.executable).with_name("iju"))
# SymPy may live in another Python, since it holds mpmath back.
SYMPY_PYTHON = os.environ.get("SYMPY_PYTHON") or (
    sys.executable if importlib.util.find_spec("sympy") else ""
)


ROOTS = "set s 0; for {{set i 1}} {{$i <= {}}} {{incr i}} {{set s [calc {{$s + sqrt($i)}}]}}; set s"


class Program(NamedTuple):
    name: str
    command: list[str]
    input: str = ""
    times_itself: bool = False  # it writes its own seconds to stderr

    @property
    def is_installed(self) -> bool:
        return shutil.which(self.command[0]) is not None


class Group(NamedTuple):
    title: str
    target: float  # for the geometric mean of its cases' ratios


class Case(NamedTuple):
    title: str
    ours: Program
    peer: Program
    target: float | None = None
    group: Group | None = None
    same_answer: bool = True


def iju(script: str, name: str = "ijuconsole") -> Program:
    return Program(name, [IJU, "-c", script])


def gp(script: str) -> Program:
    return Program("gp", ["gp", "-q", "-f", "-s", "1G"], script + "\n")


def calc(script: str) -> Program:
    return Program("calc", ["calc", "-q", "-p", "--", script])


def sympy(script: str) -> Program:
    prelude = "import sys; sys.set_int_max_str_digits(0); from sympy import *; "
    return Program("SymPy", [SYMPY_PYTHON or "no-sympy", "-c", prelude + script])


def python(name: str, *arguments: str, times_itself: bool = False) -> Program:
    return Program(name, [sys.executable, *arguments], times_itself=times_itself)


def on_one_core(script: str) -> Program:
    return iju(f"set threads [config threads 1]; {script}", "one core")


def against_peers() -> Iterator[Case]:
    yield Case(
        "280,000 terms of pi",
        iju("cf terms pi 280000"),
        gp("default(realprecision, 290000); print(contfrac(Pi)[1..280000])"),
        0.1,
    )
    expansion = str(HERE / "expansion.py")
    for title, way in (("", "expand"), (" by cf_terms", "cf_terms")):
        yield Case(
            f"expand a million-digit rational{title}",
            python("ijuconsole", expansion, way, times_itself=True),
            python("gmpy2.gcd", expansion, "gcd", times_itself=True),
            2,
        )
    yield Case(
        "cf pell 10^14+31",
        iju("cf pell 10^14+31"),
        gp('u = quadunit(4 * (10^14+31)); if(norm(u) < 0, u = u^2); print(real(u), " ", imag(u))'),
        2,
    )
    yield Case(
        "10^7 digits of pi",
        iju("const pi 1e7"),
        gp("default(realprecision, 10^7 + 20); print(floor(Pi * 10^(10^7 - 1)))"),
        0.6,
    )
    yield Case("2,000,000!", iju("intfac 2e6"), gp("print(2000000!)"), 0.8)
    for title, script in (
        ("convergent of 10^6 terms of e", "cf convergent {[2;(1,2k,1)]} 999999"),
        ("convergent of 10^6 small terms", "cf convergent [lrepeat 200000 1 2 1 7 31] 999999"),
    ):
        yield Case(title, iju(script), on_one_core(script), 0.7)
    yield Case(
        "cfbrapab on 10^6 digits of pi",
        iju("cfbrapab [const pi 1e6] 1e400000"),
        iju("const pi 1e6", "const pi alone"),
        3,
        same_answer=False,
    )
    yield Case(
        "iju intmul 6 7",
        Program("ijuconsole", [IJU, "intmul", "6", "7"]),
        python("import gmpy2", "-c", "import gmpy2; print(gmpy2.mpz(6) * 7)"),
        1.5,
    )
    yield Case(
        "100,000 calls of cfbrapab",
        Program("ijuconsole", [IJU, str(HERE / "approximations.tcl")]),
        python("limit_denominator", str(HERE / "approximations.py")),
        2,
    )


def analysis_against_gp() -> Iterator[Case]:
    """gp certifies none of these, and is told how many terms to take."""
    places = "default(realprecision, 100020); print(floor(({}) * 10^99999))"
    product = "tree(a, b) = if(a == b, step(a), my(m = (a + b) \\ 2); tree(a, m) * tree(m + 1, b));"
    yield Case(
        "100,000 digits of Apéry's fraction",
        iju("calc {[cf limit {0 5 (34k^3+51k^2+27k+5)} {6 (-k^6)}]} -digits 100000"),
        gp(
            f"step(k) = [34*k^3+51*k^2+27*k+5, 1; -k^6, 0];\n{product}\nm = tree(1, 32700);\n"
            + places.format("6. * m[1,1] / (5 * m[1,1] + m[2,1])")
        ),
    )
    yield Case(
        "100,000 digits of a hypergeometric sum",
        iju("calc {sum(k=0, inf, 2^(k+1) * k!^2 / (2k+1)!)} -digits 100000"),
        gp(
            f"step(k) = [k, 2*k+1; 0, 2*k+1];\n{product}\nm = tree(1, 332300);\n"
            + places.format("2. * m[1,2] / m[2,2]")
        ),
    )
    yield Case(
        "100,000 terms of a cubic root",
        iju("cf terms rootof(x^3-8x-10) 100000"),
        gp(
            "default(realprecision, 104000);"
            " print(contfrac(polrootsreal(x^3-8*x-10)[1])[1..100000])"
        ),
    )
    yield Case(
        "farey count 200000 -from 1/3 -to 1/2",
        iju("farey count 200000 -from 1/3 -to 1/2"),
        gp(
            "n = 200000; print(sum(d = 1, n, if(mu = moebius(d),"
            " mu * sum(k = 1, n \\ d, k \\ 2 - (k - 1) \\ 3))))"
        ),
        1,
    )


def loops_against_gp() -> Iterator[Case]:
    group = Group("loops of verbs", 4)
    for name, loop in tomllib.loads((HERE / "loops.toml").read_text("utf-8")).items():
        yield Case(f"loop/{name}", iju(loop["iju"]), gp(loop["gp"]), 10, group)


def against_tclsh() -> Iterator[Case]:
    for folder, group in (
        ("small", Group("small-integer scripts", 1.3)),
        ("large", Group("large-integer scripts", 0.2)),
        ("objects", Group("objects and coroutines", 3)),
    ):
        for path in sorted((HERE / folder).glob("*.tcl")):
            ours, peer = (
                Program("ijuconsole", [IJU, str(path)]),
                Program("tclsh", ["tclsh", str(path)]),
            )
            yield Case(
                f"{folder}/{path.stem}",
                ours,
                peer,
                group=group,
            )


def against_slower_peers() -> Iterator[Case]:
    factorial = iju("intfac 1e5")
    yield Case("10^4 digits of pi", iju("const pi 1e4"), calc("int(pi(1e-10010) * 10^9999)"))
    yield Case(
        "10^5 digits of pi", iju("const pi 1e5"), sympy("print(str(N(pi, 100020))[:100001])")
    )
    yield Case("100,000!", factorial, calc("100000!"))
    yield Case("100,000!", factorial, sympy("print(factorial(100000))"))
    yield Case(
        "10,000 terms of pi",
        iju("cf terms pi 10000"),
        sympy("print(continued_fraction(Rational(str(N(pi, 10500))))[:10000])"),
    )


def against_a_tenth() -> Iterator[Case]:
    for title, script, size in (
        ("terms of pi", "cf terms pi {}", 10**6),
        ("digits of pi", "const pi {}", 10**7),
        ("factorial", "intfac {}", 2 * 10**6),
        ("convergent of phi", "cf convergent phi {}", 10**7),
        ("sum of square roots", ROOTS, 10**5),
        ("cfbrapab pi, digits of kmax", "cfbrapab pi 1e{}", 10**6),
    ):
        ours, tenth = iju(script.format(size)), iju(script.format(size // 10), "a tenth the size")
        yield Case(f"{title}: {size:,}", ours, tenth, 20, same_answer=False)


def all_cases() -> list[Case]:
    return [
        *against_peers(),
        *analysis_against_gp(),
        *loops_against_gp(),
        *against_tclsh(),
        *against_slower_peers(),
        *against_a_tenth(),
    ]
