list [if 1 {list a}] [if 0 {list a}] [if 0 then a elseif 1 then {list b} else c] [if no a {list d}]
if
if 1
if 1 then
if 0 {} else
if 0 {} elseif
if 0 {} else a b
if {"a"} {}
if {} {}
set c {1 > 0}; set b {list yes}; list [if $c $b] [if $c {list y}] [if !($c) {list y} {list n}]
set n 0; if $n {list a} else {list b}
set r {}; for {set i 0} {$i < 9} {incr i} {if {$i == 2} continue; if {$i == 5} break; lappend r $i}; list $r $i
set r {}; for {set i 0} {1} {incr i; if {$i > 2} break} {lappend r $i}; set r
set r {}; set i 0; while {[incr i] < 6} {if {$i % 2} {continue}; lappend r $i}; set r
set b {if {[incr i] > 3} break}; set i 0; while 1 $b; set i
set r {}; foreach i {1 2 3 4} {eval {if {$i == 2} continue; if {$i == 4} break}; lappend r $i}; set r
set r {}; for {set i 0} {$i < 4} {incr i} {if {$i == 1} {eval continue}; lappend r $i}; set r
set r {}; foreach i {1 2 3} {lappend r [if {$i == 2} break else {set i}]}; set r
set r {}; foreach i {1 2} {for {set j 0} {$j < 3} {incr j; if {$j == 1} continue} {lappend r $i$j}}; set r
list [while 0 {}] [for {} 0 {} {}] [foreach a {} {}] [lmap a {} {}]
while 1
for a b c
set r {}; foreach {a b} {1 2 3} c {x y z w} {lappend r $a/$b/$c}; set r
set l {1 2 3}; foreach x $l {lappend l $x}; set l
set l [list 1 2 3]; foreach x $l {lset l 2 9; lappend r $x}; list $l $r
foreach {a b} {1 2 3 4} break; list $a $b
foreach {a(1) ::looped} {1 2} {}; list $a(1) $::looped
foreach x {} {}; set x
foreach {} a b
foreach a
foreach a b c d
foreach a "\{" {}
set a(1) 1; foreach a 1 {}
lmap x {1 2 3 4 5} {if {$x == 2} continue; if {$x == 5} break; expr {$x * $x}}
lmap x {1 2} y {a b} {lmap z {p q} {list $x $y $z}}
set b {list $x}; lmap x {1 2} $b
lmap {} a b
lmap s {a b c d default} {switch $s {a {list 1} b - c {list 2} default {list 3}}}
lmap s {abc ABC x} {switch -glob -nocase -- $s a* {list 1} ? {list 2}}
list [switch x {default {list 1} y {list 2}}] [switch -nocase É {é {list 3}}] [switch -x {-x {list 4}}]
switch -regexp -matchvar m -indexvar i abc {{(b)(x)?c} {list $m $i}}
switch -regexp -matchvar m abc {z {} default {list $m}}
set n 5; switch [expr {$n + 1}] {6 {list six} 06 {list no}}
set o -glob; switch $o abc a* {list yes}
set r {}; foreach i {1 2 3} {switch $i {1 continue 3 break}; lappend r $i}; set r
switch
switch a {}
switch a b
switch a {a -}
switch a {#a b c}
switch -x a b c
switch -glob -exact a b c
switch -matchvar x a {}
switch -matchvar x {}
eval list a {b c} {{d e}}
eval [list list {a b} {$c}]
eval [list set a] [list {b c}]
eval
eval {}
list [catch {list a} r] $r [catch {error b} r] $r [catch {return c} r] $r [catch break] [catch continue]
set r {}; foreach i {1 2} {lappend r [catch {break}] [catch {if 1 {return x}}]}; set r
catch {set a 1; error x; set b 2}; list [info exists a] [info exists b]
catch {list a} r o; set o
catch {return -code error -a b x} r o; set o
catch {return -level 2 -code break} r o; set o
catch {return -level 0 -code 7 a} r o; list $r $o
catch {return -code return a} r o; set o
catch {return -options {-code 3 -options {-level 0}}}
catch {error a b c} r o; list $r [dict get $o -errorinfo] [dict get $o -errorcode] $::errorInfo $::errorCode
catch {expr {1 / 0}} r o; list $r $::errorCode [dict get $o -errorcode] [dict get $o -code]
set c catch; $c "\n\nerror x" r o; dict get $o -errorline
catch {error a}; set ::errorInfo
proc f {} "\nif 1 {\n  error deep\n}"; proc g {} {list [f]}; catch g; set ::errorInfo
proc f {} {return -code error -errorcode {A B} oops}; catch f; list $::errorInfo $::errorCode
proc f {} {return -code error -errorinfo start oops}; catch f; set ::errorInfo
proc f {} {error oops start}; catch f; set ::errorInfo
proc f {} {catch {throw {A B} in} r o; return -options $o $r}; list [catch f r] $r $::errorCode
proc f {} {uplevel 1 {error up}}; catch f; set ::errorInfo
catch {namespace eval ::failing {error in}}; set ::errorInfo
catch {apply {{} {error in}}}; set ::errorInfo
set a(1) 1; catch {} a
return -code x
return -level x
return -options x
return -errorcode \{
error
throw {} a
throw {A {B C}} message
try {list a} on ok r {list ok $r} finally {list f}
try {error a} on ok {} {} on error {r o} {list $r [dict get $o -code]}
try {throw {A B C} m} trap {A C} {} {list 1} trap {A B} r {list 2 $r} on error {} {list 3}
try {expr {1 / 0}} trap {ARITH DIVZERO} {} {list zero}
try {error a} trap NONE {} {list none}
try {error a} trap {X} {} {list x}
try {break} on break {} - on continue r {list either}
try {return -level 0 -code 9 v} on 9 r {set r}
set r {}; foreach i {1 2 3} {try {if {$i == 2} break} finally {lappend r $i}}; set r
proc f {} {try {return a} finally {set ::last b}}; list [f] $::last
try {list a} finally {error b}
catch {try {error a} on error {} {error b}} r o; list $r [dict get $o -during -code]
try
try a b
try a on
try a on x y z
try a trap
try a finally
try a finally b c
try a on ok {} -
try a trap \{ a b
lrange [time {incr n} 3] 1 end
time {incr n} 4; set n
time {error a}
time {} 0
after 1
after x
exit a
source /no/such/file
set f [open s.tcl w]; puts $f {set v [info script]; return early; error no}; close $f; list [source s.tcl] $v
set f [open s.tcl w]; puts $f {return -code error bad}; close $f; source -encoding utf-8 s.tcl
