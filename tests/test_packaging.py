"""A wheel built from the sdist works away from the checkout."""

import os
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).parent.parent
BOOK = """\
arbint intmul 218643832695416243621 13254215384521848
arbint intfac 55
arbint cfbrapab [arbint const pi 500] 65535 65535
arbint cfbrapab 1.609344 1023 1023
arbint rnadd 78/2976 342/2763
"""
ANSWERS = [
    "2897952451042407009289387641365131608",
    "12696403353658275925965100847566516959580321051449436762275840000000000000",
    "65298/20785",
    "861/535",
    "22839/152272",
]


def build(kind, source, target):
    code = f"import setuptools.build_meta as b, sys; b.build_{kind}(sys.argv[1])"
    subprocess.run(
        [sys.executable, "-c", code, target], cwd=source, check=True, capture_output=True
    )
    return next(target.iterdir())


def test_the_wheel_runs_the_book_the_help_and_a_lesson(tmp_path):
    ignored = shutil.ignore_patterns(".*", "__pycache__", "*.egg-info", "build", "dist")
    shutil.copytree(ROOT, tmp_path / "source", ignore=ignored)
    with tarfile.open(build("sdist", tmp_path / "source", tmp_path / "sdist")) as sdist:
        sdist.extraction_filter = getattr(tarfile, "data_filter", None)
        sdist.extractall(tmp_path / "unpacked")
    with zipfile.ZipFile(
        build("wheel", next((tmp_path / "unpacked").iterdir()), tmp_path / "w")
    ) as w:
        w.extractall(tmp_path / "site")
    assert [path.name for path in (tmp_path / "site").glob("*") if not path.suffix] == [
        "ijuconsole"
    ]

    def iju(*arguments):
        # Without site, the editable install of the checkout cannot be found.
        path = os.pathsep.join([str(tmp_path / "site"), sysconfig.get_path("platlib")])
        command = [sys.executable, "-S", "-m", "ijuconsole", *arguments]
        environment = os.environ | {"PYTHONPATH": path}
        return subprocess.check_output(command, cwd=tmp_path, env=environment, text=True)

    (tmp_path / "book.tcl").write_text(BOOK)
    assert iju("book.tcl").split() == ANSWERS
    assert "65298/20785" in iju("help", "cfbrapab")
    assert "% explain intgcd" in iju("demo", "euclid")
