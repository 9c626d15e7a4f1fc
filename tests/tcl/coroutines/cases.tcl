proc g {} {yield 1; yield 2; return 3}; list [coroutine c g] [c] [c] [info commands c]
coroutine c g; c 1 2
yield
yieldto list
yieldto
yield 1 2
coroutine a
coroutine a::b::c g
coroutine a nosuch
coroutine a g 1
coroutine a apply {x y z w}
coroutine a apply {x {while 1 yield}}
info coroutine
info coroutine 1
proc h {} {while 1 {yield; [info coroutine]}}; coroutine c h; c
proc h {} {rename [info coroutine] {}; set ::x [list [info coroutine]]; while 1 {try {yield 5} finally {lappend ::x fin}}}; list [coroutine c h] $x
proc h {} {rename [info coroutine] {}; yieldto list 1 2; lappend ::x after}; list [coroutine c h] $x
proc h {} {while 1 {try {catch {yield}} finally {lappend ::x fin}}}; set x {}; coroutine c h; c; rename c {}; set x
proc h {} {while 1 {yield [info coroutine]}}; coroutine c h; rename c d; namespace eval n {}; list [d] [rename d n::e] [n::e] [namespace delete n] [info commands n::*]
proc h {} {lsort -command {apply {{a b} {yield}}} {1 2}}; coroutine c h
proc h {} {foreach i {1 2} {yield $i}; error boo {} {MY CODE}}; coroutine c h; c; c
info commands c
proc h {} {list [info level] [info level 0] [uplevel 1 {namespace current}]}; namespace eval n {coroutine c h}
proc h a {while 1 {yield [list [info level] [info level 0] [info locals]]}}; apply {{} {list [coroutine c h 5] [c] [info level]}}
proc h {} {while 1 {upvar 1 top t; yield [incr t]}}; set top 0; apply {{} {set top 100; list [coroutine c h] [c] [c] $top}}
namespace eval n {proc q {} {variable v; while 1 {yield [incr v]}}; coroutine c q}; list [n::c] $n::v
coroutine c break
coroutine c return 5
coroutine c yield 5; c 6
coroutine c yieldto list 5; c 6 7
coroutine c yieldto list 5; c
coroutine c tailcall list 5
proc h {} {yieldto return -level 0 -code 1 x}; list [catch {coroutine c h} r] $r [info commands c]
proc h {} {yieldto tailcall list 4}; proc k {} {coroutine c h; return 9}; k
namespace eval n {proc q {} {namespace delete ::n; yieldto list}; coroutine ::c q}
proc h {} {subst {a[yield 1]b}}; coroutine c h; c 2
proc h {} {while 1 {set got [yieldto list $::x]; set ::x $got; set ::x [list $::x [yield]]}}; set x 0; list [coroutine c h] [c 1 2] [c 3] [c] [c]
proc ping {other n} {yield; while {[incr n -1]} {yieldto $other}; return [info coroutine]}; coroutine a ping b 3000; coroutine b ping a 5000; a
proc h {} {foreach i {1 2} {yield $i}; tailcall g}; list [coroutine c h] [c] [c] [c] [c]
proc h {} {foreach i {1 2} {yield $i}; return -code break}; coroutine c h; set x {}; while 1 {lappend x [c]}; set x
proc h {} {foreach i {1 2} {yield $i}; break}; coroutine c h; c; c
proc h {} {set sum 0; while 1 {incr sum [yield $sum]}}; coroutine c h; list [c 1] [c 2] [catch {c x} r] $r [info commands c]
proc step x {expr {$x + 1}}; proc h {} {set x 0; while 1 {yield [set x [step $x]]}}; coroutine c h; list [c] [proc step x {yield inner; upvar 1 x y; expr {$y * 10}}] [c] [c] [c]
proc h {} {while 1 {set l [yield]; yield [llength $l]}}; coroutine c h; c a; c; rename llength old; proc llength x {yield new}; set x [list [c a] [c b]]; rename llength {}; rename old llength; set x
proc count {} {yield; while 1 {yield [incr n]}}; proc sift {source p} {yield; while 1 {set n [$source]; if {$n % $p} {yield $n}}}; coroutine s1 count; s1; set s s1; lmap i [lrepeat 30 x] {set p [$s]; coroutine s$p sift $s $p; set s s$p; set p}
proc few {} {yield; foreach i {1 2 3} {yield $i}; return -code break}; proc twice source {yield; while 1 {yield [expr {2 * [$source]}]}; return done}; coroutine a few; coroutine b twice a; list [b] [b] [b] [b] [info commands {[ab]}]
coroutine a twice b; coroutine b twice a; list [catch a r] $r [info commands {[ab]}]
proc hop {} {yield; while 1 {yield 1; yieldto yield 2}}; coroutine a hop; coroutine b twice a; list [b] [b] [b 4] [b]
proc walk tree {if {[llength $tree] == 1} {yield $tree} else {foreach part $tree {walk $part}}}; list [coroutine c walk {{a b} {c {d e}}}] [c] [c] [c] [c] [c]
proc h {} {set v 0; trace add variable v unset {apply {args {lappend ::x gone}}}; foreach i {1 2} yield}; set x {}; coroutine c h; c; lappend x last; c; set x
set x {}; coroutine c h; rename c {}; set x
proc h {} {global w; while 1 {yield [incr w]}}; set x {}; coroutine c h; c; trace add variable w write {apply {args {lappend ::x [info coroutine]}}}; c; unset w; set x
proc h {} {while 1 {yield 1; coroutine c g; yield 7}}; coroutine c h; list [c] [c]
proc successor n {yield; if {$n} {coroutine ::heir[incr n -1] successor $n}}; coroutine heir1500 successor 1500; for {set i 1500} {$i >= 0} {incr i -1} {heir$i}; info commands heir*
proc h {} {coroutine c[incr ::i] h}; h
proc h {} {yield; h2}; proc h2 {} h2; coroutine c h; c
proc h {} {set l {}; while 1 {lappend l [llength $l]; yield $l}}; list [coroutine c h] [c] [c]
coroutine c apply {{a {b 2} args} {foreach i [list $a $b $args] {yield $i}} ::oo} 1; list [c] [c] [c]
