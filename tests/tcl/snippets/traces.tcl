proc ::note args {lappend ::log $args}; proc ::logged {} {set l $::log; set ::log {}; return $l}; set ::log {}
trace add variable x {read write unset} note; set x 1; set y $x; incr x; append x a; lappend x b c; lset x 0 d; unset x; set x 2; logged
trace add variable d {read write} note; dict set d a 1; dict incr d a; dict append d b x; dict lappend d c y; dict unset d a; logged
set d {a 1}; trace add variable d write note; dict with d {incr a}; logged
trace add variable x read {set x made;#}; list $x [info exists x] [expr {$x eq $x}]
trace add variable x read {incr x;#}; set x 0; list [expr {$x * $x + $x}] "$x$x" [lindex $x $x]
trace add variable x write {set x [string toupper $x];#}; list [set x a] [append x b] [lappend x c] $x
trace add variable x write {unset x;#}; list [set x 1] [info exists x] [trace info variable x]
set x 1; trace add variable x write {error no;#}; list [catch {set x 2} m o] $m [dict get $o -errorcode] $x [catch {incr x} m] $m
set x 1; trace add variable x read {error no;#}; list [catch {set x} m o] $m [dict get $o -errorcode] [info exists x]
set x 1; trace add variable x unset {error no;#}; unset x; info exists x
trace add variable x write {return -code break;#}; list [catch {set x 1} m] $m
trace add variable x unset note; list [catch {unset x} m] $m [logged]
trace add variable x write {note 1}; trace add variable x {write read} {note 2}; set x 1; list [logged] [trace info variable x] [trace vinfo x]
trace add variable x write note; trace remove variable x read note; set x 1; trace remove variable x write note; set x 2; logged
trace add variable x write {note 1}; trace add variable x write {trace remove variable x write {note 1};#}; set x 1; logged
trace variable x rwu note; set x 1; set x; set t [list [trace vinfo x] [trace info variable x]]; trace vdelete x uwr note; unset x; list $t [logged]
trace add variable a {read write unset array} note; set a(1) x; incr a(2); set a(1); info exists a(3); unset a(1); array size a; unset a; logged
trace add variable a(k) {write unset} {note k}; trace add variable a {write unset} {note a}; set a(k) 1; set a(j) 1; unset a; logged
trace add variable a(k) write note; list [array exists a] [array names a] [info exists a(k)] [trace info variable a] [trace info variable a(k)]
array set a {}; trace add variable a {read write unset array} note; array set a {p 1 q 2}; array get a; array unset a p; array unset a; logged
array set a {0 0 1 1}; trace add variable a read {apply {{n i op} {upvar $n a; if {![info exists a($i)]} {set a($i) [expr {$a([expr {$i-1}]) + $a([expr {$i-2}])}]}}}}; set a(60)
trace add variable a array {array set a {x 1};#}; array names a
set a 1; trace add variable a(k) write note
trace add variable no::such::x write note
trace add variable x write note; apply {{} {upvar 1 x y; set y 1; foreach i {1 2} {incr y}}}; logged
set x 0; apply {{} {upvar 1 x z; trace add variable z write note}}; foreach i {1 2} {incr x}; logged
apply {{} {upvar 1 x w; foreach i {1 2 3} {set w $i; if {$i == 1} {uplevel 1 {trace add variable x write note}}}}}; logged
set a(k) 1; trace add variable a(k) write {note k}; upvar 0 a(k) e; set e 2; logged
trace add variable x write note; set y 1; upvar 0 y x
foreach i {1 2 3} {if {$i == 1} {trace add variable i write note}}; logged
for {set i 0} {$i < 3} {incr i} {if {$i == 1} {trace add variable i {read write} note}}; logged
trace add variable x write note; foreach x {1 2} {}; lassign {1} x; catch {} x; scan a %c x; regexp a a x; dict for {x y} {1 2} {}; logged
apply {{} {set x 1; trace add variable x unset {note [info level]}; note body; return}}; expr {[lindex [logged] 1 0] - [info level]}
catch {apply {{} {set a(1) 1; trace add variable a(1) unset note; error x}}}; logged
apply {{} {set x 1; trace add variable x unset note; tailcall note tail}}; logged
proc ::bump {} {global g; incr g}; proc ::peek {} {expr {$::g + $::g}}; set ::g 0; foreach i {1 2} {bump; peek; trace add variable ::g {read write} note}; unset ::g; logged
namespace eval ::t {variable v 1; trace add variable v {write unset} note; variable v 2; proc p {} {variable v; set v 3; variable v 4}}; t::p; namespace delete ::t; logged
trace add variable x write {}; trace add variable x write "note a\nnote b"; set x 1; logged
proc ::p {} {}; trace add command ::p {delete rename} note; set t [trace info command ::p]; rename ::p ::q; rename ::q {}; list $t [logged]
proc ::p {} {}; trace add command ::p delete {note [info commands ::p]}; proc ::p {} {}; rename ::p {}; logged
proc ::p {} {}; trace add command ::p rename {error no;#}; rename ::p ::q; trace remove command ::q rename {error no;#}; list [trace info command ::q] [rename ::q {}]
namespace eval ::t {proc p {} {}; trace add command p delete note}; namespace delete ::t; logged
proc ::p x {expr {$x + 1}}; foreach i {1 2} {p $i; trace add execution p enter [list note $i]}; trace add execution p leave note; p 3; list [logged] [trace info execution p] [trace info command p]
proc ::p x {error $x}; trace add execution p leave note; list [catch {p bad} m] $m [logged]
proc ::p n {if {$n} {p [incr n -1]}}; trace add execution p enter note; p 2; trace remove execution p enter note; p 2; logged
proc ::p {} {note ran}; trace add execution p enter {error refused;#}; list [catch p m] $m [logged]
proc ::p {} {return old}; trace add execution p enter {proc ::p {} {return new};#}; p
proc ::p {} {return 1}; trace add execution p enter {note [p]}; p; logged
proc ::p {} {set a 1; q $a}; proc ::q x {list $x}; trace add execution p {enterstep leavestep} note; p; q 2; rename p {}; logged
proc ::p {} {foreach i {1 2} {incr s $i}}; p; trace add execution p enterstep note; p; rename p {}; logged
proc ::p l {llength $l}; p a; trace add execution llength enter note; p {a b}; trace remove execution llength enter note; p c; logged
namespace eval ::t {namespace export f; proc f {} {}; namespace ensemble create}; trace add execution t::f enter note; t f; namespace delete ::t; logged
trace
trace nothing
trace add
trace info
trace add nothing x y z
trace add variable x
trace info variable
trace add variable x {} note
trace add variable x wr note
trace add command set {} note
trace add command set x note
trace add execution set {} note
trace add execution nothing enter note
trace info command nothing
trace remove execution nothing enter note
trace variable x q note
trace variable x
trace vinfo
trace add variable x write note; foreach i {1 2 3} {apply {{} {upvar 1 x fresh; foreach k {1 2} {set fresh $k}}}}; logged
trace add variable a(k) write note; apply {{} {upvar 1 a(k) part a whole; foreach k {1 2} {set part $k; set whole(k) $k}}}; logged
set ::r {}; set v 1; trace add variable v write {lappend ::r}; list [append v a b] $::r
