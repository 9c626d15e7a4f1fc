set r {}; foreach i {1 2 3} {lappend r [llength {a b}]; if {$i==1} {rename llength ll; proc llength x {return z}}}; rename llength {}; rename ll llength; set r
set l [list 1 2 3]; foreach x $l {lappend l $x; lset l 0 9}; set l
set l [list a]; lappend l $l; lappend l $l; lset l 0 $l; set l
set l [list a b c d]; set m $l; set l [lreplace $l end end]; set l [lrange $l 1 end]; set l [linsert $l 0 x y]; list $l $m
set l [list a b c d]; foreach x $l {set l [lrange $l 1 end]; lappend r $x $l}; set r
set l [list a b c d]; set i 1; set l [lreplace $l[set l {}] $i $i+1 x]; set l [linsert $l[set l {}] end-$i y]
set l [list a b]; set l [linsert $l 0 $l]; upvar 0 l m; set l [linsert $l 0 $m]
set l [list a b c]; set l [lrange $l 2 1]; lappend l a b; set l [lrange $l -5 9]; set l [lreplace $l 7 8 z]
set l "a  b"; catch {set l [lreplace $l x 1]} m; list $l $m
set l [list a b]; catch {set l [lrange $l 0 x]} m; list $l $m $::errorInfo
set l [lrange $l 1 end]
set l(1) a; set l [lrange $l 1 end]
set l [list a b]; set l [lrange $l 1]
set l [list a b]; set l [lrange $l[set l {}] 0 [llength $l]]
namespace eval idiom {proc lrange args {return mine}; proc f l {set l [lrange $l 0 0]}; f [list a b]}
set a 1; set b(1) 2; set b(2) 3; unset a b(1); list [info exists a] [array names b]
set a 1; set c 1; list [catch {unset a b c} m] $m [info exists a] [info exists c]
set a 1; set b(1) 2; unset a b($a); unset -nocomplain x y; unset; array size b
set a 1; unset -nocomplain -- a b; info exists a
set l "1 -2 007 -0 +3 1.0 0x1 99999999999999999999 {4} a"; list [lrange $l 0 end] [lmap x $l {string length $x}]
set l "1 2 a"; list [expr {"1" in $l}] [expr {1.0 in $l}] [expr {2 in {1 2 a}}] [lsearch $l 2] [lsearch $l a] [lsearch $l 02]
set x 1; list [expr {$x in [list 2 [list 1]]}] [expr {$x in [list [expr 1.0]]}] [expr {$x in [list]}] [expr {$x ni [list 0 1]}]
set x 1; list [expr {$x eq "1"}] [expr {$x eq "01"}] [expr {$x eq "1.0"}] [expr {$x ne {1 2}}] [expr {$x eq ""}] [string equal $x 1]
list [split 0120 {}] [join [split 0120 {}] {}] [split -12 {}] [split ١٢ {}] [string map [split 0110 {}] 0101]
foreach a {7 -7 0 2.5 0x10 { 3} 1e2 9223372036854770000 x {} nan Inf} {foreach b [split "2,-3,0,0.5,0.0,0b11" ,] {foreach op {+ - * / % **} {catch {tcl::mathop::$op [string range $a 0 end] $b} m; lappend r $m}}}; set r
foreach a {0 1 -1 2 -3} {foreach b {0 1 -1 63 64 127 -2} {catch {expr {$a ** $b}} m; lappend r $m}}; set r
foreach f {%d %5d %-5d %05d %+d {% d} %x %04X %-4o %c %3c %s %.2s %-6s %f %8.2f %+.1e %g %G %ld %%%s%%} {foreach v {0 65 -1 2.5 0x41 { 7} x {} Inf -0.0 4294967296 18446744073709551617} {if {$f ni {%c %3c %f %8.2f} || [string length $v] < 5} {catch {format $f $v} m; lappend r $m}}}; set r
list [format %s a b] [catch {format {%s %s} a} m] $m [format {}] [string length [format %s%s [string repeat a 900] [string repeat b 900]]]
list [scan a %c] [scan {} %c] [scan 12 %d] [scan {a b} {%[a b]}] [scan x %d] [scan -0 %d] [scan 1.50 %f] [llength [scan 5 %d]]
foreach v {1 -1 4294967296 18446744073709551616 1.0 nan { 1 } 0x1 {} a ab {1 2} é} {lappend r [string is integer $v][string is integer -strict $v][string is wideinteger $v][string is entier $v][string is double -strict $v][string is alpha $v][string is digit -strict $v][string is list -strict $v][string is boolean $v]}; set r
list [string map {a 1 b {} a 2} abc] [string map {a bb b a} abab] [string map {{} x} a] [string map -nocase {A 1 a 2} aAb] [string map {ab 1 a 2} aab] [string map {} a] [string map [list 1 2] 11]
list [list #a #b] [list [list #a] [list {}] [list] [list [list a] b]] [list [list {a b}] [list \{] [list a\"]] [list [list #a b] 1.5 é]
set l [list a b c d e f g h i j]; foreach i {0 1} {lappend r [string index $l end] [string length $l] [string range $l 0 2]; lset l 0 z; lappend l k}; set r
list [concat [list a] [list #b]] [concat [list #a] b] [concat [list] [list #b]] [concat [list a] {b  c}]
foreach s {abc x a* {}} {switch -glob -- $s {a\\* {lappend r 1} a* {lappend r 2} x {lappend r 3} default {lappend r 4}}}; set r
proc f {s} {regexp -nocase -- {(A)} $s m; regsub -all a $s b t; scan $s %c c; list $m $t $c [regexp -- -a $s] [regsub -all -- a $s c] [scan $s %s]}; f -aa
proc order {a b} {upvar n n; incr n; expr {$a - $b}}; proc f args {lsort {*}$args}; f -command order {2 1}; info exists n
proc f {} {return -foo bar x}; list [catch f r o] $r $o [catch {list x} r o] $o
proc f {} {return -foo bar x}; proc g {} {f}; list [try g on ok {r o} {list $r $o}] [catch {return -level 0 -a b x} r o] $o
catch {error a} r o; dict keys $o
proc f {} {error a}; proc g {} {f}; catch g r o; list [lrange [dict get $o -errorstack] 2 5] [lrange [info errorstack] 2 5]
foreach k {one two three four five é} {set a($k) 1}; list [array names a] [array get a *e] [array names a -regexp o] [array nextelement a [array startsearch a]]
for {set i 0} {$i < 200} {incr i} {set a([expr {$i * 37 % 211}],k) $i; if {$i in {10 11 12 46 47 48 191 199}} {lappend r [array names a]}}; set r
list [tcl::prefix match {apple apricot banana} b] [tcl::prefix all {apple apricot banana} ap] [tcl::prefix longest {apple apricot} a] [tcl::prefix longest {a} b]
foreach w {{{ab ac} a} {-exact {ab} a} {-message fruit {a b} c} {-error {} {a} c} {{} a} {-message a b} {-error x a b} {-x a b} a} {lappend r [catch {tcl::prefix match {*}$w} m] $m}; set r
proc f {} {tcl::prefix match -error {-errorcode {A B}} {a b} c; list no}; list [catch f m o] $m [dict get $o -errorcode]
list $::tcl_precision [expr {[info library] eq $::tcl_library}] [file isdirectory [info library]]
namespace eval idiom {proc f {} {g}; proc g {} {list [dict get [info frame 0] proc] [dict get [info frame -1] proc] [dict get [info frame -1] level]}; f}
interp recursionlimit {} 1500; proc f n {if {!$n} {return 0}; f [incr n -1]}; list [f 1200] [catch {f 1600} m] $m [interp recursionlimit {} 1000]
interp recursionlimit {} 0
file mkdir tm/outer; set f [open tm/outer/inner-1.2.tm w]; puts $f {proc inner {} {return in}}; close $f; tcl::tm::path add [pwd]/tm; list [package require outer::inner] [inner] [file tail [lindex [tcl::tm::path list] 0]] [tcl::tm::path remove [pwd]/tm] [package forget outer::inner]
for {set i 1} {$i < 400} {incr i} {lappend r [expr {hypot($i * 0.37, 1.1 / $i)}]}; list $r [expr {hypot(1e308, 1.7e308)}] [expr {hypot(Inf, 1)}]
foreach p {{(.)\1*} {((.)\2*)} {(\d)\1+x?} {([ab])b*\1} {(a)\1*?b} {(?i)(a)\1} {(.).*\1} {a*(.)\1} {(.)\1{2}$} {a*a+}} {foreach s {1112abbaAab aaab 2222x {}} {lappend r [regexp -all -inline -indices $p $s] [regsub -all $p $s <&>]}}; set r
llength [regexp -all -inline {(.)\1*} [string repeat 1121 40]]
set f [list x {incr x}]; set r [apply $f 1]; lset f 1 {incr x 5}; lappend r [apply $f 1]; lappend f ::tcl; lappend r [apply $f 2]
set a 1; set b 2; foreach {a b} [list $b $a] break; foreach {c d} [list $a $b] {lappend r $c $d}; foreach {c d} [list 1 2 3] {lappend r $d}; set r
list [string length [join [lrepeat 270001 1 a] ,]] [string range [lrepeat 70000 12] 196600 196620]
foreach s [list "a \{\{b\}" "a \{b\\\}" "a \{\{\}\{\\\{\}\}" "a \{\\" "a [string repeat \{a 2500]\}" "a [string repeat \{a 2500][string repeat \} 2500]"] {lappend r [info complete $s]}; set r
foreach v {65 -1 2.5 x {} 9007199254740992} {lappend r [catch {format %5d|%x|%s $v $v $v} m] $m [catch {format {%-4.1s%%%.2f} $v $v} m] $m}; set r
set i 64; list [format %c%c%s [incr i] [incr i] $i] [catch {format %d%d x [incr i]}] $i [format 100%%] [catch {format %q 1} m] $m
foreach c {a {} 12 é} {lappend r [scan $c %c n] $n}; list $r [scan {} %c none] [info exists none]
set n(1) 1; scan a %c n
set a 1; list a]b $a] {a}	{} "a" a"b a{b $a$a $a:b [list a $a {b}] [list {*}{} {*}]
set a 1; eval "list a \\\n b\t\$a \v c \r;list \$a ] {x} \\x"
eval {list {a}]}
set l {}; for {set i 0} {$i < 50} {incr i} {lappend l [expr {$i % 40}]}; set r {}; foreach k {1 2 3 4 5 6 7 8 9 10} {lappend r [lsearch $l 99]}; foreach x {5 05 5.0 39 x} {lappend r [lsearch -exact $l $x] [expr {$x in $l}]}; lappend l 99; lset l 5 x; list $r [lsearch $l 99] [lsearch $l 5]
set l [split [string repeat 1,a,2,b, 10]3 ,]; foreach k {1 2 3 4 5 6 7 8 9 10} {lsearch $l z}; list [lsearch $l 2] [expr {3 in $l}] [expr {1+1 ni $l}] [lsearch $l b]
lmap l [list [list 1 2.0] [list 1 [format 2]] [list a 2] [list 1 [list 2]] [list 2.0 1] {}] {list [expr {2 in $l}] [expr {[format 2] in $l}] [lsearch -exact $l 2]}
lmap x [split 7,0,-3,1.50,1.5,0x10,12345,\ 4,1e2,123456789012345678901234567890123456789012 ,] {set y 1; catch {incr y $x}; list [expr {$x + 1}] [expr {2.5 * $x}] [expr {$x < 5}] $x $y}
set s a19; list [expr {[string index $s 1] * [string index $s 2]}] [expr {[string index $s 0] < [string index $s 1]}] [catch {expr {[string index $s 0] + 1}} m] $m
set t {{1 2} {3  4} {05 6} {-0 1} {7 8}}; set u $t; lset u 0 1 x; lset u 4 0 y; list [lindex $t 0] [lindex $t 1] [lindex $t 2 0] [lindex $t 3] $u [lrange $t 0 end] [string length [lindex $t 4]]
set r {}; foreach {a b} {1 2 3} c {x 4 5} {lappend r $a$b$c; set a 1.5; lappend r [expr {$a + 1}]}; foreach n {} {}; list $r [info exists n]
lmap {a b c} {1 2 3 3 2 1 2 3 3 1.5 1 2} {list [expr {min($a,$b,$c)}] [expr {max($a,$b,$c,2)}]}
proc twice x {list $x $x}; set f [format twice]; set g [format "list a"]; set r {}; for {set i 0} {$i < 40} {incr i} {if {$i == 38} {proc twice x {list $x}}; set r [list [{*}$f $i] [{*}$g $i]]}; set r
lmap s {1/2 1/ x {} -5/+7 1234567890123456789/3} {unset -nocomplain a b; list [scan $s %d/%d a b] [info exists a] [info exists b] [scan $s %d/%d] [scan $s %c]}
lmap s {a1 A ab} {set m old; set d old; set e old; list [regexp -nocase -- {^(a)(\d)?$} $s m l d e] $m $d $e [regexp {\d} $s] [regexp b $s w]}
lmap {i j} {0 0 1 0 -1 0 -2 -1 2 9 3 3 end end 1 end-1} {list [string replace abc $i $j XY] [string replace {} $i $j X] [lreplace {a b c} $i $j X]}
list [concat [list a] [list #b] [list c]] [concat [list] [list #b] [list c]] [concat] [concat [list a] [list] [list {b c}]]
set a([list 1 -2 5000]) 1; set a([list]) 2; set a([list 1 {x y}]) 3; lsort [array names a]
lmap {l p} [list [list 1 2 1] 1 [list a b a*] a* [list a b a] a [list 1 [format 1] 1.0] 1 {} 1] {list [lsearch -all $l $p] [lsearch -all -exact -inline -not $l $p] [lsearch -all -not $l $p]}
list [concat [list a] 5 b {} [list #c]] [concat {} [list #c] x] [concat é [list {a b}] -1] [concat 1 { } 2]
