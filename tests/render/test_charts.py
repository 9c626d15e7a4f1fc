"""`plot`: what the charts hold, and how they reach the terminal and files."""

import math
import re
import sys
from fractions import Fraction
from itertools import pairwise
from pathlib import Path
from xml.etree import ElementTree

import mpmath
import pytest
from gmpy2 import mpq

from ijuconsole.core.errors import IjuError
from ijuconsole.core.farey import placement
from ijuconsole.core.notation.reader import read_real
from ijuconsole.render import farey_charts, term_charts

KINDS = ["lattice 0.7 5 3", "tree 3", "ford 6", "convergence pi 8", "terms e 60", "errors 30"]
EDGES = [
    "lattice 0 1 1",
    "lattice -1e400 3 2",
    "lattice pi 255 255",
    "lattice 1 70000 1",
    "tree 0 1",
    "tree 7 pi",
    "ford 1",
    "convergence 1/2 5",
    "convergence -3.14159265... 4",
    "convergence {[0;1e500,2]} 3",
    "terms 7/3 100",
    "errors 1",
]


def farey_series(order):
    return sorted({Fraction(h, k) for k in range(1, order + 1) for h in range(k + 1)})


def test_the_limiting_law_is_a_density():
    total = mpmath.quad(lambda tau: placement.limiting_density(float(tau)), [0, 0.5, 2, 10, 1e3])
    assert total == pytest.approx(1, abs=1e-3)


@pytest.mark.parametrize("order", [1, 2, 7, 20])
def test_the_measured_law_is_that_of_the_series(order):
    peaks = [(b - a) / 2 for a, b in pairwise(farey_series(order))]
    below = [sum(2 * min(peak, Fraction(i, 4 * order**2)) for peak in peaks) for i in range(13)]
    densities, mean = placement.measure(order, 0.25, 12)
    assert densities == pytest.approx([float(4 * (b - a)) for a, b in pairwise(below)])
    assert mean == pytest.approx(float(sum(peak**2 for peak in peaks)))


def test_a_long_series_follows_the_limiting_law():
    densities, mean = placement.measure(600, 0.1, 35)
    law = [placement.limiting_density(0.1 * i + 0.05) for i in range(35)]
    assert densities == pytest.approx(law, abs=0.004)
    assert 0 < (mean - placement.limiting_mean(600)) * 600**2 < 1


def test_the_lattice_marks_the_visible_points_and_the_neighbours():
    chart = farey_charts.lattice(mpq(7, 10), "0.7", 5, 3, fine=True)
    points = {mark.legend: mark[0] for mark in chart.marks}
    formable = {Fraction(h, k) for h in range(4) for k in range(1, 6)}
    assert sorted(Fraction(h, k) for k, h in points["in lowest terms"]) == sorted(formable)
    assert points["nearest to X"] == [(3, 2), (4, 3)]


def test_ford_circles_of_neighbours_touch():
    circles = sorted(each for mark in farey_charts.ford(9).marks for each in mark.centres)
    assert [x for x, _ in circles] == pytest.approx([float(each) for each in farey_series(9)])
    for one, other in pairwise(circles):
        assert math.dist(one, other) == pytest.approx(one[1] + other[1])


def test_each_error_is_right_and_lies_between_its_bounds():
    bounds, errors = term_charts.convergence(read_real("pi"), "pi", 400).marks
    assert errors.points[3] == pytest.approx((3, math.log10(355 / 113 - math.pi)))
    assert len(errors.points) == 400
    for (_, lower), (_, error), (_, upper) in zip(
        bounds.paths[0], errors.points, bounds.paths[1], strict=True
    ):
        assert lower < error < upper


def test_terms_are_counted_after_the_integer_part():
    seen, law = term_charts.frequencies(read_real("[9;1,1,2,50]"), "", 5).marks
    assert [(value, share) for value, share in seen.tops if share] == [
        (1, 0.5),
        (2, 0.25),
        (13, 0.25),
    ]
    assert law.points[0][1] == pytest.approx(math.log2(4 / 3))
    assert law.points[-1][1] == pytest.approx(math.log2(14 / 13))


def test_a_wide_tree_lies_on_its_side_in_order(run):
    fractions = [Fraction(each) for each in re.findall(r"\d+/\d+", run("plot tree 6"))]
    assert len(fractions) == 127 and fractions == sorted(set(fractions), reverse=True)


@pytest.mark.parametrize("words", KINDS + EDGES)
def test_text_is_plain_and_fits_the_page(run, words):
    lines = run(f"plot {words}").splitlines()
    assert len(lines) > 2 and all(len(line) <= 80 and line.isprintable() for line in lines)


@pytest.mark.parametrize(
    ("variable", "coloured"), [("", True), ("NO_COLOR", False), ("TERM", False)]
)
def test_colour_is_for_terminals_that_want_it(run, monkeypatch, variable, coloured):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    monkeypatch.setattr("os.environ", {variable: "dumb", "COLUMNS": "51", "LINES": "24"})
    picture = run("plot errors 20")
    assert ("\x1b[" in picture) == coloured
    assert max(map(len, re.sub(r"\x1b\[.*?m", "", picture).splitlines())) == 50


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("MPLCONFIGDIR", str(tmp_path))
    pytest.importorskip("matplotlib.figure")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize("words", [*KINDS, "tree 0", "ford 1", "lattice 1 1 1"])
def test_svg_files(run, folder, words):
    assert run(f"plot {words} -o picture.svg") == "picture.svg"
    assert ElementTree.parse("picture.svg").getroot().tag.endswith("svg")
    assert run(f"plot {words}").splitlines()[0] in Path("picture.svg").read_text().replace(
        "&lt;", "<"
    )


@pytest.mark.parametrize(("name", "signature"), [("a.png", b"\x89PNG"), ("A.PDF", b"%PDF")])
def test_other_files(run, folder, name, signature):
    run(f"plot ford 3 -o {name}")
    assert Path(name).read_bytes().startswith(signature)


def test_a_failure_leaves_an_earlier_picture_alone(run, folder, monkeypatch):
    Path("kept.png").write_text("earlier")
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with pytest.raises(IjuError, match='needs matplotlib, the "plot" extra'):
        run("plot ford 3 -o kept.png")
    assert Path("kept.png").read_text() == "earlier"


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("lattice pi 1e9 1e9", "too much to draw"),
        ("tree 1e100", "too much to draw"),
        ("ford 1e6", "too much to draw"),
        ("convergence pi 1e9", "too much to draw"),
        ("errors 1e9", "too much to draw"),
        ("terms pi 1e12", "digits"),
        ("tree 3 -1", "positive"),
        ("convergence 5 5", "no second term"),
        ("terms 5 5", "no terms to count"),
        ("convergence 3.14... 9", "decide"),
        ("ford 3 -o ford.jpg", r"\.svg, \.png or \.pdf"),
        ("ford 3 -o no/such/folder.svg", "cannot write"),
    ],
)
def test_refusals(run, folder, words, message):
    with pytest.raises(IjuError, match=message):
        run(f"plot {words}")
