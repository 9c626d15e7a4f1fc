namespace eval a {variable v 1 w; proc f {} {variable v; incr v}; namespace eval b {proc g {} {namespace current}}}; list [a::f] $a::v [a::b::g] [info exists a::w]
list [namespace children a] [namespace parent a::b] [namespace parent ::] [namespace exists a::b] [namespace exists zz] [namespace children :: a]
list [namespace qualifiers ::a::b] [namespace tail ::a:::b] [namespace qualifiers a] [namespace tail a::] [namespace qualifiers ::a]
namespace parent zz
namespace children ::zz
set ::shared 1; namespace eval a {set shared 2; set fresh 3}; list $::shared $a::fresh [info exists a::shared]
set ::shadow 1; namespace eval a {variable shadow 2; for {set i 0} {$i < 2} {incr i} {incr shadow}}; list $::shadow $a::shadow
list [lsort [info vars a::*]] [namespace which -variable a::v] [namespace which -variable a::w] [namespace which a::f] [namespace which zz]
list [info commands a::*] [info procs ::a::f] [namespace eval a {info procs}] [namespace eval a {namespace which set}]
variable a(1)
proc a::h {} {variable b::deep 4; variable arr; set arr(1) 2; list $deep $b::deep $::a::arr(1)}; a::h
proc a::u {} {variable v; unset v; set v 8}; a::u; set a::v
namespace upvar a v x fresh y; incr x; list $a::v $y
namespace upvar zz a b
namespace eval a {namespace eval b {a::f}}
namespace eval a {info level 0}
namespace eval a {namespace export f g*; namespace export}
namespace eval c {namespace import ::a::*; list [namespace import] [namespace origin f] [namespace which f] [f]}
proc a::f {} {list new}; c::f
namespace eval c {namespace import ::a::f; namespace forget ::a::f; info commands f}
namespace eval c {proc f {} {}; namespace import ::a::f}
namespace eval c {namespace import -force ::a::f; rename ::a::f ::a::ff; f}
rename a::ff {}; info commands c::*
namespace import zz::*
namespace import f
namespace eval a {namespace import ::a::f}
namespace export a::b
namespace origin zz
namespace eval p {namespace path {::tcl::mathop ::a::b}; list [+ 1 2] [g] [namespace path]}
namespace eval p2 {proc f {} {g}; catch f; namespace path ::a::b; f}
namespace path zz
set s [namespace eval a {namespace code {list [namespace current]}}]; list $s [eval $s x] [{*}$s {y z}] [namespace code $s]
namespace inscope a::b g
namespace eval u {namespace unknown {list got}; list [zz 1] [namespace unknown] [namespace eval :: {namespace unknown}]}
namespace eval d {variable v 1; proc f {} {}; namespace eval e {}}; set r $::d::v; namespace delete d; list [namespace exists d::e] [info exists ::d::v] [catch d::f]
foreach i {1 2} {namespace eval ::d [list variable v $i]; lappend r $::d::v; namespace delete ::d}; set r
namespace eval d {variable v 1; proc g {} {list g}; proc f {} {variable v; namespace delete ::d; list $v [g]}}; d::f
namespace delete zz
namespace eval e {namespace export add also; proc add {a b} {expr {$a + $b}}; proc also {} {info level 0}; proc hid {} {}; namespace ensemble create}
list [e add 1 2] [e ad 3 4] [e also] [namespace ensemble exists e] [namespace ensemble exists set]
e a
e hid
e
e add 1
namespace ensemble configure e
namespace ensemble configure e -prefixes 0; e ad 1 2
namespace ensemble configure e -map {plus {::e::add 10} l ::list}; list [e plus 1] [e l a] [namespace ensemble configure e -map]
e plus
namespace ensemble configure e -subcommands {hid l}; list [e hid] [e l 1] [catch {e plus 1} r] $r
proc handler {ensemble word args} {list list $ensemble $word}; namespace ensemble configure e -unknown ::handler; e what 1
namespace eval q {proc get {d k} {dict get $d $k}; namespace ensemble create -command ::qq -parameters d -subcommands get}; list [qq {a 1} get a] [catch {qq x} r] $r
namespace eval z {namespace ensemble create}; z a
namespace eval z {proc one {} {list 1}; namespace export one}; z one
namespace delete q; info commands qq
namespace ensemble configure set
namespace ensemble configure zz
namespace ensemble configure e -namespace a
namespace ensemble create -x y
namespace ensemble x
proc twice d {concat $d $d}; namespace ensemble configure dict -map [dict merge [namespace ensemble configure dict -map] {twice ::twice}]; dict twice {a 1}
namespace x
namespace eval a
package provide pa 1.2; list [package require pa] [package require pa 1] [package present pa] [package provide pa] [package require -exact pa 1.2]
package require pa 2
package require -exact pa 1.3
package provide pa 1.3
package provide pb x
package require no_such_package
package require no_such_package 1.0
package present no_such_package
foreach v {1.0 1.5 1.6b1 2.0} {package ifneeded pc $v [list package provide pc $v]}; list [package versions pc] [package require pc 1]
package forget pc; package versions pc
package ifneeded pd 1 {}; package require pd
package ifneeded pe 1 {package provide pe 2}; package require pe
package ifneeded pf 1 {package require pf}; package require pf
package ifneeded pg 1 {package provide pg 1; error broken}; list [catch {package require pg} r] $r [package provide pg]
lmap {a b} {1 1.0 1.2 1.10 2a1 2 2b1 2a9 3 2.9} {package vcompare $a $b}
lmap r {1 1.3 1.4 2 1- 2- 1-1.3 1-1.4 1.3-1.3 0-2} {package vsatisfies 1.3 $r}
list [package vsatisfies 2a0 1] [package vsatisfies 2a0 2] [package vsatisfies [package require Tcl 8.5] 8.6]
package vsatisfies 1 1-2-3
package x
package
file mkdir lib/one; set f [open lib/one/pkgIndex.tcl w]; puts $f {package ifneeded one 0.3 [list package provide one 0.3]\;[list set ::from [file tail $dir]]}; close $f; lappend ::auto_path lib; list [package require one] $::from
set f [open lib/tclIndex w]; puts $f "# Tcl autoload index file, version 2.0"; puts $f {set auto_index(late) [list proc late x "list $dir \$x"]}; close $f; list [late 1] [auto_load never]
set ::auto_index(::lazy::f) {proc ::lazy::f {} {list f}}; namespace eval lazy {namespace export f}; namespace eval user {namespace import ::lazy::*; f}
interp alias {} al {} list a; list [interp alias {} al] [lsearch -inline [interp aliases] al] [interp exists {}] [interp issafe] [interp slaves] [interp alias {} al {}] [info commands al] [catch {interp alias {} al {}} m] $m
namespace eval nq {namespace export f; proc f {} {}; variable v 1}; namespace import nq::f; list [namespace origin f] [namespace import] [namespace forget nq::f] [info commands f] [namespace which -variable nq::v] [namespace children :: nq*] [namespace parent nq] [namespace inscope nq set v] [namespace eval nq {namespace unknown}] [catch {namespace path nope} m] $m
package provide pq 1.2; package ifneeded pr 1.0 {package provide pr 1.0}; package ifneeded pr 2.0b1 {package provide pr 2.0b1}; list [package present pq] [lsort [package versions pr]] [package prefer] [package require pr] [package vcompare 1.2 1.10] [package vsatisfies 1.5 1-2] [catch {package require pq 2} m] $m [package forget pq pr] [catch {package present pq} m] $m
namespace eval ne {proc a {x y} {list $x $y}; namespace export a; namespace ensemble create -parameters p -unknown {apply {{e p s args} {list ::list u}}}}; list [ne 1 a 2] [ne 1 zz 3] [namespace ensemble configure ne -parameters] [catch ne m] $m
