"""Channels, files, and the decoding of what people save."""

import os

import pytest
from tclsh_peer import assert_same

from ijuconsole.core.errors import IjuError
from ijuconsole.tcl.channels.source_text import decode_script, read_script

# Channels are named after their descriptors, which differ from process to process.
HELPERS = r"""
    proc put {name text} {set f [open $name wb]; puts -nonewline $f $text; close $f}
    proc get {name} {set f [open $name rb]; set text [read $f]; close $f; return $text}
    proc fails {script} {catch {uplevel $script} message; regsub {file\d+} $message file}
"""


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_channels():
    assert_same(
        HELPERS
        + r"""
        set f [open a w]; puts $f é1; puts -nonewline $f 2; list [tell $f] [fconfigure $f]
        list [fails {gets $f}] [close $f] [fails {close $f}] [get a]
        set f [open a a]; list [tell $f] [puts $f 3] [close $f] [get a]
        set f [open a]; list [gets $f] [tell $f] [gets $f x] $x [eof $f] [gets $f x] [eof $f]
        list [seek $f -2 end] [eof $f] [read $f 1] [seek $f -2 current] [read $f] [fblocked $f]
        list [fails {puts $f a}] [fails {flush $f}] [fails {seek $f -5}] [fails {read $f x}]
        list [fails {seek $f 0 x}] [fails {close $f w}] [close $f r]
        set f [open a r+]; gets $f; puts -nonewline $f X; seek $f 0; list [read $f] [fconfigure $f]
        list [chan truncate $f 3] [chan close $f] [get a]
        set f [open a {WRONLY TRUNC}]; fconfigure $f -translation crlf -encoding cp1252; puts $f €
        list [chan configure $f -translation] [close $f] [get a]
        set f [open a w]; fconfigure $f -buffering line; puts $f a; list [get a] [close $f]
        put a head\n\xff\r\n; set f [open a]; gets $f; fconfigure $f -translation binary; read $f
        close $f; put a one\x1atwo; set f [open a]; fconfigure $f -eofchar \x1a; read $f
        list [eof $f] [tell $f] [fconfigure $f -eofchar {}] [read $f] [close $f]
        put a a\0\n\0b\0; set f [open a]; fconfigure $f -encoding unicode; list [gets $f] [tell $f]
        seek $f 0; set g [open b w]; list [fcopy $f $g -size 2] [close $g] [get b]
        lmap o {-foo -buffering -translation -encoding -blocking} {fails {fconfigure $f $o x}}
        close $f; put a [string repeat \xc3\xa9\r\n 30000]; set f [open a]; set n 0
        while {[gets $f line] == 1} {incr n}; list $n [tell $f] [close $f]
        set f [open c w 0600]; close $f; file attributes c -permissions
        lmap mode {q rw {RDWR FOO} CREAT {WRONLY CREAT EXCL}} {fails {open a $mode}}
        open missing
        open . w
        puts nowhere a
        puts a b c
        chan foo
        read
        """
    )


def test_file_commands():
    assert_same(
        HELPERS
        + r"""
        file mkdir d/e d; put a.txt abc; put d/b.txt x; put .hidden x; file link l a.txt
        lmap q {exists isfile isdirectory readable writable owned size type} {file $q a.txt}
        lmap q {exists isfile isdirectory readable executable} {file $q missing}
        list [file type l] [file type d] [file readlink l] [file link l]
        file stat l s; file lstat l t; list [lsort [array names s]] $s(size) $s(type) $t(type)
        list [file mtime a.txt 86400] [file atime a.txt 5] [file mtime a.txt]
        lmap p {0640 go+w rwxr-s--x a=r} {file attr a.txt -perm $p; file attr a.txt -perm}
        expr {[file normalize d/e/../b.txt] eq [file join [pwd] d b.txt]}
        cd d; set here [file tail [pwd]]; cd ..; set here
        lmap p {* .* */ */* {{a,d/b}.txt} {[a-d]*} a.txt d/./e} {lsort [glob $p]}
        lmap t {f d l {f r} hidden} {lsort [glob -types $t *]}
        list [lsort [glob -directory d *]] [lsort [glob -tails -directory d/ *]]
        glob -join d *.txt
        list [glob -path d/b *] [glob -tails -path d/b .txt] [glob -nocomplain -- -x]
        file copy a.txt c; file copy c d; file copy d f; file rename c g; lsort [glob * f/*]
        file rename -force g d/b.txt; get d/b.txt
        file delete missing l; file delete -force -- f; lsort [glob *]
        set f [file tempfile name]; puts $f a; close $f; list [get $name] [file delete $name]
        file size missing
        file readlink a.txt
        file link m missing
        file link d a.txt
        file copy missing b
        file copy a.txt d/c
        file copy a.txt missing/b
        file copy a.txt a.txt a.txt
        file copy -force d a.txt
        file rename d d/e/f
        file mkdir a.txt/b
        file delete d
        file attributes a.txt -permissions x
        file attributes a.txt -x
        cd missing
        glob missing
        glob x y
        glob -tails *
        glob -types q *
        glob -directory
        glob a\{
        file foo
        """
    )


TEXT = "puts “é€” à\n# x\n"
SAVED = {
    "utf-8": TEXT.encode(),
    "utf-8 with a mark": TEXT.encode("utf-8-sig"),
    "utf-16 with a mark": TEXT.encode("utf-16"),
    "utf-16be with a mark": ("\ufeff" + TEXT).encode("utf-16be"),
    "utf-16le": TEXT.encode("utf-16le"),
    "utf-16be": TEXT.encode("utf-16be"),
    "utf-32": TEXT.encode("utf-32"),
    "windows-1252": TEXT.encode("cp1252"),
    "crlf": TEXT.replace("\n", "\r\n").encode(),
    "cr": TEXT.replace("\n", "\r").encode(),
    "utf-16 with crlf": TEXT.replace("\n", "\r\n").encode("utf-16"),
}


@pytest.mark.parametrize("form", SAVED)
def test_scripts_and_data_as_people_save_them(run, tmp_path, form):
    (tmp_path / "saved").write_bytes(SAVED[form])
    assert read_script("saved") == TEXT
    run("set f [open saved]")
    assert run("gets $f") == TEXT.split("\n")[0]
    assert run("set at [tell $f]; seek $f 0; read $f") == TEXT
    assert run("seek $f $at; lindex [list [read $f] [close $f]] 0") == "# x\n"


def test_an_explicit_encoding_wins(run, tmp_path):
    (tmp_path / "saved").write_bytes("é".encode("utf-8-sig"))
    script = "set f [open saved]; fconfigure $f -encoding {}; lindex [list [read $f] [close $f]] 0"
    assert run(script.format("utf-8")) == "\ufeffé"
    assert run(script.format("iso8859-1")) == "ï»¿Ã©"
    assert read_script("saved", "iso8859-1") == "ï»¿Ã©"


def test_a_script_ends_at_ctrl_z():
    assert decode_script(b"puts a\r\n\x1a\0\xff data") == "puts a\n"


@pytest.mark.parametrize("data", [b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", b"\x7fELF\2\1\1\0\0\0\0\0"])
def test_a_binary_file_is_no_script(data):
    with pytest.raises(IjuError, match="binary"):
        decode_script(data)


@pytest.mark.parametrize(
    ("name", "cause"), [("missing", "no such file"), (".", "directory"), ("a\0b", "invalid")]
)
def test_an_unreadable_script(name, cause):
    with pytest.raises(IjuError, match=f"couldn't read file .*{cause}"):
        read_script(name)


def test_standard_channels(run, capfdbinary):
    run(r"puts é; puts stderr b; puts -nonewline stdout c")
    run(r"fconfigure stdout -translation binary; puts \xff; flush stdout")
    assert capfdbinary.readouterr() == (b"\xc3\xa9\nc\xff\n", b"b\n")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_disk_is_a_clear_error(run):
    with pytest.raises(IjuError, match="no space left on device") as caught:
        run("set f [open /dev/full w]; puts $f a; close $f")
    assert caught.value.code[:2] == ("POSIX", "ENOSPC")
    assert run("chan names file*") == ""


@pytest.mark.parametrize("script", ["open |ls", "chan event stdin readable x"])
def test_what_is_left_out_says_so(run, script):
    with pytest.raises(IjuError, match="left out"):
        run(script)
