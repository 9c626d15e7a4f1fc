proc f {a {b 2} args} {list $a $b $args}; list [f 1] [f 1 3] [f 1 3 4 {5 6}]
proc f {a {b 2} args} {}; f
proc f {{a 1} b} {list $a $b}; list [f 2 3] [catch {f 2} r] $r
proc f {} {}; ::f 1
proc {a b} {x} {}; {a b}
proc f {args a} {list $args $a}; f 1 2
proc f {a a} {set a}; f 1 2
proc f {{args x}} {set args}; f
proc f args {lappend args z}; list [f] [f a]
proc f {{}} {}
proc f {{a b c}} {}
proc f a(1) {}
proc f a::b {}
proc nowhere::f {} {}
proc f {} {return}; proc g {} {}; proc h {} {set a 1}; list [f] [g] [h]
proc f {} {return -code}; f
proc f {} {break}; foreach a 1 {f}
proc f {} {return -code break}; set r {}; foreach a {1 2} {lappend r $a; f}; set r
proc f {} {return -code continue}; proc g {} {foreach a {1 2} {f; error no}; list ok}; g
proc f {} {return -level 2 out}; proc g {} {f; list no}; g
proc f {} {return -code 5 v}; list [catch f r] $r
proc f n {expr {$n < 2 ? $n : [f [expr {$n - 1}]] + [f [expr {$n - 2}]]}}; f 12
proc even n {if {!$n} {return 1}; odd [incr n -1]}; proc odd n {if {!$n} {return 0}; even [incr n -1]}; even 51
proc f n {if {$n} {f [incr n -1]} else {info level}}; expr {[f 900] - [info level]}
proc f {} {f}; f
proc f {} {eval [list uplevel 0 f]}; f
proc f {n a} {if {!$n} {return $a}; tailcall f [incr n -1] [incr a 2]}; f 3000 0
proc f n {if {$n} {tailcall g $n}; list end}; proc g n {tailcall f [incr n -1]}; f 2000
proc f {} {tailcall set x 5}; f; set x
proc f {} {tailcall g}; proc g {} {list [h] b}; proc h {} {tailcall list a}; f
proc f {} {tailcall error a}; f
proc f {} {tailcall break}; foreach a {1 2} {f}; set a
namespace eval tc {proc f {} {tailcall g}; proc g {} {namespace current}}; tc::f
uplevel #0 {tailcall list}
apply {{a {b 2}} {list $a $b}} 1
apply {a {}}
apply a
apply {a b nowhere} 1
namespace eval home {}; apply {{} {namespace current} home}
apply {x {info level 0}} 1
proc f {a args} {g}; proc g {} {list [info level -1] [info level 0]}; f 1 2
proc f {{a 1}} {set a 2; info level 0}; list [f] [f 5]
info level 99
info level x
proc f {} {upvar 1 x y; set y 5}; f; set x
proc f v {upvar $v a; incr a(k); lappend a(l) z}; f q; f q; lsort -stride 2 [array get q]
proc f {} {upvar a(k) e; set e 1; unset e; set e 2}; f; array get a
proc f {} {upvar x y; unset y; info exists y}; set x 1; list [f] [info exists x]
proc f {} {upvar 2 x y; incr y}; proc g {} {f}; set x 1; g; set x
proc f {} {upvar x y; g}; proc g {} {upvar y z; append z !}; set x a; f; set x
proc f n {upvar x y; set x $n; if {$n} {f [incr n -1]}; set y $x}; f 2; set x
proc f {} {foreach n {a b} {upvar $n v; set v $n}}; f; list $a $b
proc f {} {upvar #0 topmost y; set y 3}; f; set ::topmost
set a 1; upvar 0 a b; incr b; upvar 0 c b; set b 7; list $a $c
proc f {} {uplevel 1 {upvar 0 a b}}; set a 1; f; incr b; list $a $b
proc f {} {uplevel 1 global linked}; set ::linked 4; f; incr linked
proc f {} {uplevel 1 {set x 9; unset y}}; set x 1; set y 1; f; list $x [info exists y]
proc f {} {uplevel {info level}}; expr {[f] == [info level]}
proc f {} {uplevel #0 set uplevelled 1}; f; set ::uplevelled
proc do {b w c} {while 1 {uplevel 1 $b; if {![uplevel 1 [list expr $c]]} break}}; do {incr i} while {$i < 40}; set i
proc f x {upvar y x}; f 1
proc f x {global x}; f 1
set q 1; upvar 0 a q
upvar 0 a a
upvar 0 a b(1)
set s 1; upvar 0 s(1) b
upvar a
upvar 9 a b
upvar x a b
uplevel
uplevel 9 a
uplevel 1
global g1 ::g2; set g1 1; set g2 2; list $::g1 $::g2
set ::g3 1; foreach c {0 1} {if {$c} {global g3}; lappend r [info exists g3]}; set r
proc f {} {list 1}; rename f g0; list [g0] [info commands f] [rename g0 {}] [catch g0 r] $r
rename nothing y
rename nothing {}
rename set if
proc f {} {namespace current}; f; rename f moved::f; moved::f
proc f {} {proc f {} {list 2}; list 1}; list [f] [f]
proc f {} {rename f {}; list gone}; f
proc f {} {list 1}; proc g {} {f}; g; proc f {} {upvar x x; set x 2}; list [g] [info exists x]
proc f {} {list 1}; proc g {} {f}; proc h {} {set y 5; g; set y}; h; proc f {} {uplevel 2 {set y 6}}; h
proc f {} {list 0}; foreach i {1 2 3} {lappend r [f]; proc f {} [list list $i]}; set r
proc f x {list old}; f [proc f x {list new}]
foreach i {1 2 3} {lappend r [llength {a b}]; if {$i == 1} {rename llength ll; proc llength x {list 9}}}; rename llength {}; rename ll llength; set r
for {set i 0} {$i < 9} {incr i} {lappend r $i; if {$i == 2} {rename incr inc; proc incr v {uplevel inc $v 3}}}; rename incr {}; rename inc incr; set r
set n 0; while {[string length abc] > $n} {if {[incr n] == 2} {rename string str; proc string args {list 5}}}; rename string {}; rename str string; set n
set r [list [llength a] [rename llength ll] [catch {llength a}] [rename ll llength]]
namespace eval own {proc f {} {foreach i {1 2} {lappend r [list $i]; proc list x {return <$x>}}; set r}}; own::f
namespace eval own2 {proc f {} {set a 1}; f; proc set args {return mine}; f}
foreach i {1 2} {lappend r [expr {abs(-3)}]; if {$i == 1} {rename tcl::mathfunc::abs tabs; proc tcl::mathfunc::abs x {list 0}}}; rename tcl::mathfunc::abs {}; rename tabs tcl::mathfunc::abs; set r
no_such_command a
rename unknown old_unknown; proc unknown args {list got $args}; set r [zzz 1]; rename unknown {}; rename old_unknown unknown; set r
interp alias {} pair {} list a; list [pair b] [interp alias {} pair] [interp alias {} pair {}] [catch pair]
interp alias {} assign {} set; assign x 3; set x
interp alias {} loop1 {} loop1
interp alias {} nothing {}
interp alias other a {} b
proc f {a {b x}} {body}; list [info args f] [info body f] [info default f a v] $v [info default f b v] $v
info args set
proc f {} {}; info default f z v
proc zq1 {} {}; proc zq2 {} {}; list [lsort [info procs zq*]] [info commands zq1] [info commands ::zq1] [info commands lapp*]
set a 1; set b(1) 2; global g1; list [lsort [info locals]] [lsort [info vars]] [info globals tcl_ver*]
list [info tclversion] $::tcl_version [info exists ::env(PATH)] $::tcl_platform(platform) [lsort [info functions s*]]
proc f {a b} {}; interp alias {} short {} f 1; short
proc ::ping n {if {$n} {pong [incr n -1]} {info level}}; proc ::pong n {ping $n}; expr {[ping 5] - [info level]}
proc ::ping n {if {$n} {pong [incr n -1]}; uplevel 1 {info exists n}}; proc ::pong n {set ::seen [ping $n]}; ping 2; set ::seen
proc ::ping n {upvar 1 v v; incr v; if {$n} {pong [incr n -1]}}; proc ::pong n {set v 10; ping $n; set v}; set v 0; list [ping 2] $v
proc ::ping n {if {$n} {pong [incr n -1]} {list a}}; proc ::pong n {ping $n}; ping 3; proc ::pong n {list b}; ping 3
set f {x {list $x}}; set r [lmap i {1 2 3} {apply $f $i}]; lappend r [catch {apply $f}] [{*}[list apply $f] 4] [{*}{} list 5]
set n 0; set t {a[incr n]$n[continue]b[return r][if {$n > 1} break]c}; list [subst $t] [subst $t] [subst {x[break]y}] [subst -nocommands {[$n]}]
