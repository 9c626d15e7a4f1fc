"""`explain`: the tables of the book and the papers, the five formats, and shortening."""

import csv
import io
import json
import shutil
import subprocess

import pytest
from ijuconsole.commands.workings import approximation

from ijuconsole.core.errors import IjuError
from ijuconsole.render import markup
from ijuconsole.render.document import Figure, Paragraph, Table, compose
from ijuconsole.render.formats import WRITERS

COMMANDS = [
    "intadd 4789 356",
    "intadd -1003 47",
    "intadd 3^200 1",
    "arbint times 478 -36",
    "intmul 0 0",
    "intgcd -12 0",
    "arbint intgcd 3^200 2^200-1",
    "intxgcd 240 -46",
    "intxgcd 0 0",
    "cf expand (1-sqrt(12))/5",
    "cf expand {[1;(1,2)]} 2",
    "cf expand pi 4",
    "cf period sqrt(13)",
    "cf terms pi 5 -kind nearest",
    "cf value {1 1/2 sqrt(2)}",
    "cf value {3 1/2 -2 1/2}",
    "cf value pi",
    "cf convergent {1 6 -1/2 4} 2",
    "farey simplest {0.333 +/- 0.001}",
    "farey simplest 3.14159...",
    "farey simplest 1/2",
    "cf pell 61",
    "cf pell 13 -4 -count 3",
    "cf pell 2 -count 2",
    "cfratnum -67/29",
    "cfratnum pi",
    "cfbrapab 1.609344 255 255",
    "cfbrapab -pi 100 -neversmaller",
    "cfbrapab 5/7 1e6 -n 2",
    "cfbrapab 314.15 31 255 -clamp",
    "cfbrapab {0.5 +/- 0.001} 10",
    "cf terms √7",
    "cf terms 3.14159265…",
    "cf terms pi 0",
    "cf value {0 0 4 -5 0 2 1}",
    "cf value {[2;(2,4)]}",
    "cf value {[2;(1,2k,1)]}",
    "cf value {[3;7,15,...]}",
    "cf convergent π 3",
    "cf convergent sqrt(7) 101",
    "cf convergent {2 3 4 1 1} 4",
    "cf add e phi 5",
    "cf sub 1/3 1/2",
    "cf mul {[1;(2)]} {[1;(2)]}",
    "cf div 3.14159... 2.71828...",
    "cf homographic {70 29 12 5} sqrt(2) 8",
    "cf bihomographic {2 1 0 0 1 0 1 0} coth(1) sqrt(6) 6",
    "polycf terms (x^3+2*x+1)/(x^2+1)",
    "polycf terms {sum(k=0, inf, 1/x^(2^k))} 4",
    "polycf expand sqrt(x^4+2*x)",
    "polycf value {x (2*x)}",
    "polycf value 1/x",
    "polycf add {0 ((2k-1)*x)} 1 3",
    "polycf sub {x x} {1 x^2}",
    "polycf mul {x (2*x)} {x (2*x)}",
    "polycf div {x x x} 2",
    "polycf bihomographic {0 x 0 0 0 0 1 0} {x x} x^2",
    "farey simplest -pi -3.14",
    "farey simplest 1/2 1/2",
    "sternbrocot path 1",
    "sternbrocot path 1/pi 3",
]
HOSTILE = r"\input{x} $a_b^c$ 50% & #1 ~ <b>|[x](y) *z* `\def_^^` -- ☃"


@pytest.fixture
def working(run):
    return lambda command: json.loads(run(f"explain {command} -format json"))


@pytest.fixture
def tables(working):
    return lambda command: [
        block["rows"] for block in working(command)["working"] if block["type"] == "table"
    ]


def columns(rows, *indices):
    return [" ".join(row[index] or "-" for row in rows) for index in indices]


def hostile(format):
    blocks = [Paragraph(HOSTILE), Figure([HOSTILE]), Table(HOSTILE, [HOSTILE, "b"], [[HOSTILE, 1]])]
    return WRITERS[format](compose(HOSTILE, blocks, HOSTILE, 10))


@pytest.mark.parametrize("command", COMMANDS)
def test_every_format_ends_in_the_verbs_own_answer(run, working, command):
    answer = run(command)
    assert working(command)["answer"] == answer
    assert run(f"explain {command}").endswith(f"Answer: {answer or '(empty)'}")
    assert run(f"explain {command} -format markdown").endswith(f"`{answer or '(empty)'}`")
    assert run(f"explain {command} -format latex").isascii()
    rows = list(csv.reader(io.StringIO(run(f"explain {command} -format csv"))))
    assert len(set(map(len, rows))) == 1
    assert (rows[-1][0], rows[-1][1].lstrip("'")) == ("answer", answer)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
@pytest.mark.parametrize("is_worksheet", [False, True])
def test_the_latex_compiles(run, tmp_path, is_worksheet):
    bodies = "\n".join(run(f"explain {each} -format latex -fragment") for each in COMMANDS)
    assert "documentclass" not in bodies and "{document}" not in bodies
    preamble = r"\documentclass{article}\usepackage{amsmath,longtable}\begin{document}"
    sheet = f"{preamble}\n{bodies}\n\\end{{document}}"
    (tmp_path / "all.tex").write_text(sheet if is_worksheet else hostile("latex"))
    command = ["pdflatex", "-halt-on-error", "-no-shell-escape", "-draftmode", "all.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, stdin=subprocess.DEVNULL)
    assert done.returncode == 0, done.stdout[-1500:]


def test_each_division_of_polynomials_holds(run, tables):
    [rows] = tables("polycf terms (x^5+2*x+1)/(3*x^3+x^2-1)")
    assert len(rows) == 4
    for _, a, b, whole, rest in rows:
        assert run(f"polycf value {{({a})-({whole})*({b})}}") == rest


@pytest.mark.parametrize("call", ["add {x x} {1 x^2}", "div sqrt(x^2+1) {0 (k*x)} 5"])
def test_gospers_steps_on_polynomials_give_out_the_answer(run, tables, call):
    actions = [row[1] for row in tables(f"polycf {call}")[0]]
    given = [each.removeprefix("give out ") for each in actions if each.startswith("give")]
    assert given == run(f"polycf {call}").split()


def test_json_holds_the_answer_as_data(working):
    assert working("cf terms 5")["data"] == ["5"]
    assert working("scale 1/3 -max 9 -bits 8")["data"]["k"] == "3"


def test_a_kept_real_and_a_substituted_fraction_reach_the_verb_whole(run, working):
    run("set v 33/10; set r [calc sqrt(7)]")
    document = working("cf terms 1000/$v")
    assert (document["command"], document["answer"]) == ("cf terms 1000/(33/10)", "303 33")
    assert "with period 4" in run("explain cf expand $r")


def test_an_option_that_a_working_does_not_know_is_refused(run, monkeypatch):
    monkeypatch.setattr(approximation, "closest", lambda answer, x, kmax: iter(()))
    assert run("explain cfbrapab pi 9").endswith("Answer: 22/7")
    for extra, label in (("9", "hmax"), ("-pred", "-pred")):
        with pytest.raises(IjuError, match=f"no working for cfbrapab with {label}"):
            run(f"explain cfbrapab pi 9 {extra}")


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("p_k/q_k", r"\frac{p_{k}}{q_{k}}"),
        ("1/(x_k - a_k)", r"\frac{1}{x_{k} - a_{k}}"),
        ("-(1+sqrt(5))/2", r"-\frac{1+\sqrt{5}}{2}"),
        ("x^2/3", "x^{2}/3"),
        ("1/q^2", "1/q^{2}"),
        ("1/2/3", r"\frac{1}{2}/3"),
        ("1.5/2", "1.5/2"),
        ("abs(x)/2", r"\mathrm{abs}(x)/2"),
    ],
)
def test_a_fraction_is_stacked_only_where_that_keeps_its_meaning(formula, expected):
    assert markup.notebook(f"`{formula}`") == f"${expected}$"


def test_table_5_1(tables):
    assert columns(tables("cf terms 67/29")[0], 0, 1, 2, 3, 4) == [
        "-1 0 1 2 3",
        "- 67 29 9 2",
        "67 29 9 2 1",
        "- 2 3 4 2",
        "29 9 2 1 0",
    ]


def test_table_5_2(tables):
    assert columns(tables("intgcd 26,023 1,736,651")[0], 1, 2, 4) == [
        "1736651 26023 19133 6890 5353 1537 742",
        "26023 19133 6890 5353 1537 742 53",
        "19133 6890 5353 1537 742 53 0",
    ]


def test_table_5_3_and_its_candidates(tables):
    convergents, candidates = tables("cfbrapab 10000/16093 100")
    assert columns(convergents, 3, 4, 5, 6) == [
        "- 0 1 1 1 1 1 3 1 2",
        "16093 10000 6093 3907 2186 1721 465 326 139 48",
        "1 0 1 1 2 3 5 18 23 64",
        "0 1 1 2 3 5 8 29 37 103",
    ]
    assert columns(candidates, 1, 3, 5) == [
        "41/66 23/37",
        "-17/96558 139/595441",
        "wins: closer to x -",
    ]


def test_tables_5_4_and_5_5(tables):
    assert columns(tables("cfbrapab sqrt(3) 200")[0], 2, 3) == [
        "1 1 2 5 7 19 26 71 97 265 362",
        "0 1 1 3 4 11 15 41 56 153 209",
    ]
    convergents, candidates = tables("cfbrapab sqrt(3) 200 100")
    assert columns(convergents, 2, 3) == [
        "1 0 1 1 3 4 11 15 41 56 153",
        "0 1 1 2 5 7 19 26 71 97 265",
    ]
    assert columns(candidates, 1) == ["71/41 97/56"]


def test_table_5_6(run, tables):
    convergents, candidates = tables("cfbrapab 5/7 1e6")
    assert convergents == tables("cfratnum 5/7")[0]
    assert columns(convergents, 3, 5, 6) == ["- 0 1 2 2", "1 0 1 2 5", "0 1 1 3 7"]
    assert columns(candidates, 1) == ["714282/999995 5/7 714283/999996"]
    assert "(142856 * 5 + 2)/(142856 * 7 + 3) = 714282/999995" in run("explain brap 5/7 1e6")


def test_a_tie_is_explained(run):
    assert "-1/1 wins: it is as close as the other" in run("explain cfbrapab -3/2 1")


def test_example_5_4_from_the_right(run, tables):
    assert columns(tables("cf value {2 3 4 2}")[0], 3) == ["2/1 9/2 29/9 67/29"]
    assert "            1\n    2 + ---------\n              1\n" in run(
        "explain cf value {2 3 4 2}"
    )


def test_example_5_18_has_the_exact_quotients(run, tables):
    quotients = "sqrt(3) (1+sqrt(3))/2 1+sqrt(3) (1+sqrt(3))/2"
    assert columns(tables("cf terms sqrt(3) 4")[0], 1) == [quotients]
    assert "x_3 = x_1" in run("explain cf terms sqrt(3)")


def test_example_5_34_by_mediants(tables):
    steps, runs = tables("sternbrocot path pi 2")
    assert columns(steps, 4) == ["1/1 2/1 3/1 4/1 7/2 10/3 13/4 16/5 19/6 22/7 25/8"]
    assert runs[-1] == ["L7", "3/1", "22/7", "25/8"]


def test_the_worked_example_of_the_polynomial_paper(tables):
    [rows] = tables("cf bihomographic {2 1 0 0 1 0 1 0} {[1;(2k+1)]} {[2;(2,4)]} 1")
    assert [row[1] for row in rows[1:]] == [
        "take in 2 from y",
        "take in 1 from x",
        "take in 3 from x",
        "give out 1",
    ]
    assert rows[3][2:] == ["20/14", "8/7", "5/4", "2/2", "1 1 1 1"]


@pytest.mark.parametrize(("a", "b"), [(999, 1), (4789, 356), (-1000, 1), (5, -5), (-7, -98)])
def test_the_columns_of_a_sum_spell_it(tables, a, b):
    [rows] = tables(f"intadd {a} {b}")
    assert int(rows[-1][6] + "".join(row[5] for row in reversed(rows))) == abs(a + b)


def test_the_digits_of_a_product_spell_its_partial_products(tables):
    digits, partials = tables("intmul 478 306")
    for index, partial in enumerate(partials):
        rows = digits[3 * index : 3 * index + 3]
        assert int(rows[-1][5] + "".join(row[4] for row in reversed(rows))) == int(partial[2])
    assert int(partials[-1][4]) == 478 * 306


@pytest.mark.parametrize("arguments", ["pi 7", "sqrt(7) 102", "{[1;2,(3,4,5)]} 41"])
def test_the_last_matrix_holds_the_convergent(run, tables, arguments):
    p, _, q, _ = tables(f"cf convergent {arguments}")[0][-1][-4:]
    assert f"{p}/{q}" == run(f"cf convergent {arguments}")


def test_the_steps_of_simplest(tables):
    assert columns(tables("farey simplest 3.1415 3.1425")[0], 1, 2, 3) == [
        "6283/2000 400/57 283/19",
        "1257/400 2000/283 57",
        "3 7 15",
    ]


@pytest.mark.parametrize("format", WRITERS)
def test_a_long_table_is_shortened_and_says_so(run, format):
    text = run(f"explain intgcd [intfib 202] [intfib 201] -rows 8 -format {format}")
    assert "Shortened: 192 of the 200 rows" in text
    assert "Shortened" not in run(
        f"explain intgcd [intfib 202] [intfib 201] -rows 200 -format {format}"
    )


def test_a_shortened_table_keeps_its_end_if_that_is_near(tables):
    assert columns(tables("intgcd [intfib 202] [intfib 201] -rows 8")[0], 0) == [
        "1 2 3 4 5 6 199 200"
    ]


@pytest.mark.parametrize(
    "command", ["sternbrocot path 1e-100", "intmul 3^9000 7^9000", "cf terms pi 20000"]
)
def test_a_working_too_long_to_compute_is_cut_off(run, command):
    text = run(f"explain {command}")
    assert "the rows after the first 60 are left out" in text
    assert len(text) < 20_000


def test_long_numbers_are_shortened_only_for_reading(run, tables):
    assert "(96 digits)" in run("explain intgcd 3^200 7")
    assert tables("intgcd 3^200 7")[0][0][1] == str(3**200)
    assert str(3**200) in run("explain intgcd 3^200 7 -format csv")


def test_text_cannot_become_markup():
    assert r"\input" not in hostile("latex")
    assert r"\def" not in hostile("latex")
    paragraph = hostile("markdown").split("\n\n")[1]
    assert paragraph.startswith(r"\\input{x} \$a\_b^c\$ 50% \& \#1 \~ \<b\>\|\[x\](y) \*z\*")


def test_text_cannot_become_a_spreadsheet_formula():
    cells = ["=1+1", "+A1", "-7+A1", "@SUM(A1)", "\t=1", -5, "-0.25"]
    text = WRITERS["csv"](compose("", [Table("", ["a"], [[cell] for cell in cells])], "=2", 10))
    rows = list(csv.reader(io.StringIO(text)))
    assert [row[0] for row in rows[1:8]] == [*(f"'{cell}" for cell in cells[:5]), "-5", "-0.25"]
    assert rows[-1] == ["answer", "'=2"]


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("cf stats pi 9", "no working for .cf stats"),
        ("intgdc 4 6", 'did you mean "intgcd"'),
        ("cf", "no working"),
        ("intgcd 4", "intgcd A B"),
        ("intgcd 4 x", "argument B"),
        ("intgcd 4 6 -format html", "expected one of"),
        ("intgcd 4 6 -format csv -fragment", "-fragment is for -format latex"),
        ("cf div 1 0", "cf div: division by zero"),
    ],
)
def test_refusals(run, command, message):
    with pytest.raises(IjuError, match=message):
        run(f"explain {command}")
