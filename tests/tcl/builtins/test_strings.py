"""`string`, `format`, `scan`, `binary` and `encoding`."""

import time

from tclsh_peer import assert_same

CLASSES = "alnum alpha ascii control digit graph lower print punct space upper wordchar xdigit"


def test_string():
    assert_same(
        r"""
        list [string length héllo] [string bytelength \0é] [string reverse abc] [string cat a 1 b]
        list [string cat] [string repeat ab 3] [string repeat ab -1] [string index abc end]
        list [string first b abcb] [string last b abcb] [string first {} a] [string first b abcb 2]
        list [string compare a b] [string compare b a] [string compare -nocase a A]
        list [string equal 1 1.0] [string equal -length 1 ab ac] [string equal -n a A]
        list [string toupper straße] [string tolower ΟΔΟΣ] [string totitle {éCOLE x}]
        list [string trim "\0 a\u00a0"] [string trimleft 00100 0] [string trimright a.. {}]
        string map {abc 1 ab 2 a 3 1 0} 1abcaababcabababc
        string map -nocase {É e {} x} Été
        string map {a b a c} aa
        string map a b
        string map -x a b
        string match -x a b
        string compare -x a b
        string compare -length a b
        string compare -length x a b
        string repeat a x
        string index a
        string foo
        string is foo a
        string is integer -x 1
        string is integer -failindex a
        string is integer a b c d e
        list [string is integer 4294967295] [string is integer -failindex i 4294967296] $i
        list [string is wide 18446744073709551615] [string is wide 18446744073709551616]
        list [string is entier 1[string repeat 0 900]] [string is double nan] [string is double .]
        list [string is boolean 2] [string is true Y] [string is false of] [string is false o]
        list [string is list -strict {}] [string is digit -strict {}] [string is digit {}]
        """,
        error_codes=True,
    )


def test_character_classes():
    codes = [*range(0x250), *range(0x1FF0, 0x2070), 0x3000, 0xE000, 0xFEFF]
    characters = " ".join(map(str, codes))
    assert_same(
        f"lmap code {{{characters}}} {{string is {name} [format %c $code]}}"
        for name in CLASSES.split()
    )


def test_format():
    assert_same(
        r"""
        format {%5s|%-5s|%05d|%+.2f|%e|%g|%%|%c} a b -42 2.675 1234.5 1e-5 233
        format {%2$s %1$s %2$s} a b
        format {%*d|%-*d|%*d|%.*f} 4 1 4 2 -4 3 2 3.14159
        format {%1$*d} 4 2
        format {%lld %llx %#llo %llb} [expr 3**900] [expr -3**90] [expr 2**70] [expr 2**70]
        format {%d %x %hd %u} [expr 2**64+5] -1 70000 -1
        format %.60f 0.1
        format %.3s abcdef
        format %d 1.0
        format %f x
        format %f NaN
        format %
        format %5 1
        format %z 1
        format %5% 1
        format {%d %d} 1
        format {%1$d %d} 1 1
        format {%2$d} 1
        format {%0$d} 1
        format %llu 1
        """,
        error_codes=True,
    )


def test_scan():
    assert_same(
        r"""
        list [scan {12 abc 1.5} {%d %s %f} a b c] $a $b $c
        scan #08D03F #%2x%2x%2x
        scan {a b} {%2$s %1$s}
        scan a {%2$s}
        list [scan {} %d a] [scan x %d a] [scan {} %d] [scan x %d]
        scan [expr 7**900] %lld
        scan {99999999999999999999 -1 010} {%d %u %i}
        scan {key = value} {%[^= ] = %s%n}
        scan a %z
        scan a {%[a}
        scan a %d a b
        scan a {%d %d} a
        scan a {%1$d %d}
        scan a {%1$d %1$d}
        scan a {%2$d} a
        scan a %2c
        scan a %ls
        scan 1 %llu
        """,
        error_codes=True,
    )


def test_binary():
    assert_same(
        r"""
        binary encode hex [binary format a3A3b3B3h3H3 a b 101 101 abc abc]
        binary encode hex [binary format {c2 S I W f d} {1 -1} 258 -2 3 1e300 NaN]
        binary encode hex [binary format a2X1a1@5x2 ab c]
        list [binary scan \x01\xff\x02 cucu* a b] $a $b
        list [binary scan "ab \0" A*a a b] $a
        binary format z
        binary format a
        binary format c3 {1 2}
        binary format c {1 2}
        binary format x*
        binary format @
        binary format b 2
        binary format h x
        binary scan a a
        lmap n {0 1 2 3 4 9} {binary encode base64 -maxlen 6 -wrapchar | [string repeat é $n]}
        lmap n {0 1 2 3 50} {binary encode uuencode [string repeat \0x $n]}
        binary decode uuencode [binary encode uuencode -maxlen 10 abcdefghij]
        lmap text {QQ QQ== QUI= "QU\nJD" QQ==QQ== Q!Q} {binary decode base64 $text}
        binary decode base64 -strict {QQ !}
        binary decode base64 -strict Q
        binary decode hex {41 4a4}
        binary decode hex 4x
        binary decode hex -strict {41 42}
        binary decode hex -x a
        binary encode base64 -maxlen -1 a
        binary encode uuencode -wrapchar x a
        binary encode base64
        binary encode foo a
        """,
        error_codes=True,
    )


def test_encoding():
    names = "utf-8 unicode ascii iso8859-1 iso8859-15 cp1252 cp437 koi8-r shiftjis macRoman"
    assert_same(
        [
            f"lmap e {{{names}}} {{binary encode hex [encoding convertto $e aéЖ]}}",
            f"lmap e {{{names}}} {{encoding convertfrom $e A\\xb1\\xc3\\xa9}}",
            r"encoding convertfrom utf-8 \x80\xe9",
            "encoding convertto foo a",
            "encoding system",
        ]
    )


def test_every_listed_encoding_works(run):
    run("proc round_trip {e} {encoding convertfrom $e [encoding convertto $e hi]}")
    assert run("lsort -unique [lmap e [encoding names] {round_trip $e}]") == "hi"


def test_a_string_holds_any_character(run):
    assert run(r"string length a\U1F600") == "2"
    assert run(r"scan [string reverse \U1F600a] %c%c") == "97 128512"
    assert run("binary encode hex [encoding convertto utf-8 [format %c 0x1F600]]") == "f09f9880"
    assert run("binary encode hex [encoding convertto [format %c%c 0xd83d 0xde00]]") == "f09f9880"


def test_a_leading_zero_is_decimal(run):
    assert run("list [format %d 010] [string is integer 09] [lindex {a b} 01]") == "10 1 b"


def test_a_pattern_of_many_stars_does_not_blow_up(run):
    assert run("string match [string repeat *a 50]b [string repeat a 5000]") == "0"


def test_clock(run):
    before = time.time()
    readings = [
        int(run(f"clock {unit}")) / scale
        for unit, scale in {"seconds": 1, "milliseconds": 1e3, "microseconds": 1e6}.items()
    ]
    assert all(before - 1 <= reading <= time.time() for reading in readings)
    assert int(run("clock clicks")) > 999 * int(run("clock clicks -milliseconds"))
