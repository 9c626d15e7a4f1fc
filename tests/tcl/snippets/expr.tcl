lmap e {7/2 -7/2 7%-2 -7%2 2**3**2 -2**2 2**-1 -1**-3 0**0 1<<70 -5>>1 5>>99 ~5 6&3|8^1 !0+1 7/2. 1e3 .5+1.} {expr $e}
lmap e {1<2==1 {"a"<"b"} {"10"<"9"} {"10"<"9a"} {1==1.0} {1eq1.0} {0x10==16} {0x10 eq 16} {"a" in {b a}} {1 ni {1.0}} 1?2:3?4:5 0?2:0?4:5} {expr $e}
lmap e {true {!no} {yes&&on} {0||"f"} {0&&[error x]} {1||[error x]} {"0x10"} {" 1 "} {{a b}} {1?"0x10":2} Inf -Inf 1/0. 1e308*10 NaN==NaN} {expr $e}
set x 0x10; set f 1.50; set w abc; list [expr {$x}] [expr {$f}] [expr {$w}] [expr {$x + $f}] [expr {$x eq 16}] [expr {$x == 16}] [expr {$w == "abc"}] [expr {$w < 0x10}]
set a 3; set b -4; set s 1+2; list [expr $a*$b] [expr $a - $b] [expr $b**2] [expr $s*2] [expr $a$a] [expr $a.5] [expr "$a > 2 ? {x} : {y}"] [expr abs($b)]
set a 2; set e {$a + [set a]}; list [expr $e] [expr 1 + $e]
set l [list 1 2.0 x]; list [expr {1 in $l}] [expr {"2.0" in $l}] [expr {2 in $l}] [expr {"01" in $l}] [expr {$l eq ""}] [expr {[list] eq {}}] [expr {[list {}] == ""}]
set a 9007199254740993; set b 9007199254740992.0; list [expr {$a > $b}] [expr {$b < 9007199254740993}] [expr {$a == $b}] [expr {$a + 0.0}]
set z 0.0; set o 1.0; list [expr {$o / $z}] [expr {-$o / $z}] [expr {$o / -$z}] [catch {expr {$z / $z}} r] $r
set i Inf; expr {$i - $i < 1}
set z 0; expr {1 % $z}
set n -1; expr {1 << $n}
set x 1; foreach i {1 2 3 4 5 6 7 8 9 10 11 12 13} {set x [expr {$x * $x + 1}]}; list [string length $x] [expr {$x % 1000}] [expr {$x / $x}] [expr {$x > 1e308}] [expr {-$x >> 99999}]
set x [expr {3**2000}]; list [expr {$x - $x}] [expr {$x & 255}] [expr {isqrt($x) == 3**1000}] [expr {int($x)}] [expr {double($x)}] [expr {$x eq "$x"}] [expr {$x eq {}}] [expr {max($x, 1) == $x}]
lmap e {abs(-3) abs(-0.0) int(-2.7) int(1e20) wide(2**64+5) entier(1e20) round(2.5) round(-2.5) round(0.49999999999999994) ceil(-0.5) floor(2) double(3) bool("yes")} {expr $e}
lmap e {sqrt(2) sqrt(10**400) isqrt(99) isqrt(1e40) pow(2,10) pow(0,-1) exp(1000) log(0) log10(1000) fmod(-7,2) hypot(3,4) atan2(1,1) sinh(-1000) cos(0) floor(10**30+1) ceil(10**30+1)} {expr $e}
set a 1; set b 1.0; list [expr {max($a, $b)}] [expr {min(3, $a)}] [expr {max(1, 2.5, 2)}] [expr {min("0x10", 99)}] [expr {abs($b)}]
list [expr {srand(1)}] [expr {rand()}] [expr {srand(0)}] [expr {srand(-5)}]
proc tcl::mathfunc::twice x {expr {2 * $x}}; proc tcl::mathfunc::hex {} {list 0x10}; list [expr {twice(4) + 1}] [expr {hex()}]
namespace eval fn::tcl::mathfunc {proc sin x {list mine}}; namespace eval fn {expr {sin(1)}}
namespace eval ops {namespace import ::tcl::mathop::*; list [+] [+ 1 2 3] [* 2 3.5] [- 5] [- 5 1 1] [/ 2] [/ 9 2 2] [** 2 3 2] [**] [% 7 3] [& 7 3] [| 1 2] [^ 1 3] [~ 1] [! 0] [<< 1 3] [>> 8 1]}
namespace eval ops {list [< 1 2 3] [< 1 3 2] [<= 1] [== 1 1.0] [eq 1 1.0] [!= 1 2] [ne a a] [in a {a b}] [ni a {a b}] [> b a] [>=]}
tcl::mathop::+ a
tcl::mathop::-
tcl::mathop::% 1
tcl::mathop::<< 1
tcl::mathop::in 1
tcl::mathop::! 1 2
tcl::mathfunc::max {*}{1 5 3}
lmap e {{"a"+1} {""+1} 1.5%2 ~1.5 {!"a"} {"a"&&1} {-"a"} 0**-1 (-8)**0.5 NaN NaN+1 !NaN Inf-Inf 1/0} {catch {expr $e} r; list $r $::errorCode}
lmap e {sqrt(-1) sqrt() sqrt(1,2) sqrt("a") abs("a") int(Inf) int(NaN) isqrt(-1) max("a") zz(1) log(-1) fmod(1,0) srand(1.5) bool("a") acos(2)} {catch {expr $e} r; set r}
lmap e {{} 1+ {1 2} (1 1) () zz zz(1 1?2 1:2 1,2 max(1,) max(,1) $ 1=2 1@2 *2 {"a} {[a} 1e 0x 1.2.3 1a (1+ 1!2 1_0 abcdefghijklmnopqrstuvwxyzabcdefg} {catch {expr $e} r; set r}
expr {1 + 2 + 3 + 4 + 5 + 6 + 7 + 8 + 9 + 10 + * 11 + 12 + 13 + 14 + 15 + 16 + 17}
expr
expr [join [lrepeat 30000 1] +]
lmap x {2 2.5 -0.0 1e200 abc} {if {[catch {expr {$x**3 - 2*$x**2 + 0.5}} r]} {list} {set r}}
lmap x {3 3.0 9007199254740993 0x10 zz} {list [expr {$x < 9007199254740992.0}] [expr {$x >= 0x10}] [expr {$x > 1e-12}] [expr {$x == 3.0}]}
set i 7; set j 2; list [expr {$i / $j + 0.5}] [expr {$i * 1.0 / $j}] [expr {$i * $j - 0.25}] [expr {1.5 / ($j - 2)}]
lmap x {0.49999999999999994 0.5 2.5 -2.5 4503599627370497.0 -0.0 7} {list [expr {round($x)}] [expr {floor($x)}] [expr {int($x)}] [expr {abs($x)}] [expr {double($x)}]}
lmap x {0 1 4.0 -1 800} {lmap f {{sqrt($x)} {log($x)} {exp($x)} {atan($x)}} {catch {expr $f} r; set r}}
lmap t {{1 + 2 * 3} {7 / -2} {2 ** 70 % 9} {1 < 2 == 1} {!0 + ~5} {1 / 0} {1 && 0} 12 {(3)}} {catch {expr $t} r; set r}
set l [list 1 2.0 "3" [list 4] 0x5 [expr {2**70}]]; lmap x [list 1 2 2.0 3 4 5 0x5 [expr {2**70}]] {list [expr {$x in $l}] [lsearch $l $x]}
set l [lrepeat 20 7]; lappend l [string trim " 8"] 9; lmap x {7 8 9 10 07} {lsearch -exact $l $x}
foreach x [split "5,0x5,5.0,5.00,1e1, 5,-0,5 6" ,] {catch {expr {$x + 1}}; lappend r $x [expr {$x < 6}]}; set r
set n [string trim " 12"]; set s [string trim " 1.5"]; foreach i {1 2} {lappend r [expr "$n * $s"] [expr {$n * $s}] [string length $n]; append n 0}; set r
set x [format 5]; set y [format 007]; list [expr {$x + 1}] [expr {$x eq "5"}] [expr {$y < "a"}] $y [append x 1] [expr {$x * 2}]
foreach n {1 2} {set n [expr {$n * 4611686018427387904 * 4611686018427387904 * 4611686018427387904]}; lappend r $n}; set r
set s -1073741823; list [expr {$s + $s}] [expr {$s * $s * $s * $s * $s}] "[expr {$s - 5}]x"
