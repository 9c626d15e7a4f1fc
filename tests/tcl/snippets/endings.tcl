array set o {}; list [catch {try {error x} on error {m o} {} finally {set ran 1}} r p] $r $ran [dict exists $p -during]
array set m {}; catch {try {list} on ok m {set ran 0} finally {lappend ran 1}}; set ran
catch {try {return -level 0 -note hi v} finally {}} m o; dict get $o -note
catch {try {error x} on error {} {return -level 0 -note hi v} finally {set a 1}} m o; dict get $o -note
catch {try {list v} finally {return -level 0 -note hi v}} m o; dict exists $o -note
try {return -level 0 -note hi v} on ok {m o} {dict get $o -note}
catch {apply {{} {try {return -note hi v} finally {set a 1}}}} m o; dict get $o -note
catch {apply {{} {try {return -note hi v} finally {return -level 0 -other 1 w}}}} m o; list $m [dict exists $o -note] [dict exists $o -other]
catch {apply {{} {apply {{} {return -level 2 -note hi v}}; error no}}} m o; dict get $o -note
catch {try {return -level 0 -code break -note hi} finally {}} m o; dict get $o -note
catch {catch {return -level 0 -note hi 0}} m o; dict exists $o -note
catch {catch {return -level 0 -note hi v} r; set r} m o; dict exists $o -note
catch {try {error a} finally {error b}} m o; list $m [dict get $o -during -code]
catch {try {error a} on error {} {error b} finally {error c}} m o; list $m [dict exists $o -during -during]
foreach i {1 2 3} {try {if {$i == 1} continue; if {$i == 2} break} finally {lappend l $i}}; set l
foreach i {1 2} {try {error x} finally {lappend l $i; continue}}; set l
apply {{} {catch {tailcall list done}; return other}}
apply {{} {set ::code [catch {tailcall list done}]; list other}}; set ::code
apply {{} {catch {tailcall list done}; error failed}}
apply {{} {catch {tailcall list first}; catch {tailcall list second}; list}}
apply {{} {catch {tailcall list first}; tailcall list second}}
apply {{} {catch {tailcall list first}; catch tailcall; list kept}}
apply {{} {catch {tailcall list first}; return -code error late}}
catch {apply {{} {catch {tailcall list first}; return -code break}}}
set ::l {}; apply {{} {try {tailcall lappend ::l call} finally {lappend ::l finally}}}
apply {{} {try {tailcall list call} on return {} {list handled}; list end}}
set ::l {}; apply {{} {apply {{} {uplevel 1 {tailcall lappend ::l second}; lappend ::l never}}; lappend ::l first}}
apply {{} {foreach i {1 2} {eval {tailcall list $i}}}}
apply {{} {subst {[tailcall list a]}; list b}}
apply {{} {namespace eval ::e {tailcall list a}}}
proc ::down n {if {$n} {catch {tailcall down [incr n -1]}}; list end}; down 3000
set v 1; namespace eval ::e {upvar 1 v w}
set a(1) 1; namespace eval ::e {upvar 1 a(1) w}
set v 1; upvar 0 v ::w
upvar 0 unset ::e::w
set v 1; apply {{} {upvar 1 v u; upvar 0 u ::w}}
set ::g 5; global g; namespace eval ::e {upvar 1 g shared; set shared}
