set a
set
set a 1; set a(1)
set a 1; set a(1) 2
set a(1) 1; set a
set a(1) 1; set a 2
set a(1) 1; list $a(2)
list $a(2)
if {[llength {}]} {set a 1}; list $a
set n a; set $n 1; set ${n}2(k) 2; set k k; list [set $n] [set a2($k)]
set i 0; set a($i) [incr i]; set a([incr i]) $i; lsort -stride 2 [array get a]
set i 1; list $i [incr i] $i [set i 7] $i
set i 1; expr {$i + [incr i] * $i}
set a(x,1) 5; set p x; set q 1; incr a($p,$q)
set nowhere::a 1
set nowhere::a
incr nowhere::a
set a 1; unset a; set a
set a 1; set b(1) 2; unset a b(1); list [info exists a] [info exists b] [info exists b(1)] [array size b]
set a(1) 1; unset a; set a 2
unset a
set a 1; unset a(1)
set a(1) 1; unset a(2)
unset a(1)
set -x 1; unset -nocomplain; unset -nocomplain q; unset -nocomplain q(1) r; unset -- -x; unset
list [incr a] [incr a 5] [incr a -0x10] [incr b(1)] [incr b(1) 99999999999999999999999]
set a " 5 "; incr a
set a x; incr a
set a 1.0; incr a
set a 1; incr a 1.5
set a(1) 1; incr a
set a 1; incr a(1)
list [append a x] [append a y z 1] [append a] [append b(1) p] [append b(1) q]
set a [expr {6 * 7}]; append a $a; append a [list x {y z}]
set a x; set b $a; append a y; list $a $b
append a
set a(1) 1; append a x
list [lappend a] [lappend a x] [lappend a {y z} {}] [lappend b(1) p] [lappend a {*}{1 2}]
set a "x   y"; list [lappend a] [lappend a z]
set a "\{"; lappend a x
set a(1) 1; lappend a x
set a 1; lappend a(1) x
set a [list 1]; lappend a $a; lappend a $a $a
set a [list 1]; upvar 0 a b; lappend a $b; lappend b $a
set a [list 1]; set b $a; lappend a 2; lappend b 3; list $a $b
set a [list 1]; list $a [lappend a 2] [lappend a 3]
set a [list 1]; set e(k) $a; lappend e(k) 2; set c $e(k); lappend e(k) 3; list $a $c $e(k)
proc f l {lappend l x}; set a [list 1]; list [f $a] $a
proc f {{l {1 2}}} {lappend l 3}; list [f] [f]
proc f {} {set l {1 2}; lset l 0 [expr {[lindex $l 0] + 1}]}; list [f] [f]
set a {1 2 3}; list [lset a 0 x] [lset a end y] [lset a end-1 z] [lset a 3 w] [lset a end+1 v] [lset a 0+1 u]
set m [lrepeat 2 [lrepeat 2 0]]; set n $m; lset m 0 1 x; lset m {1 0} y; list $m $n
set m [list [list 1 2]]; set row [lindex $m 0]; lset m 0 0 x; lset m 0 1 $m; list $m $row
set a {1 2}; list [lset a {} x] [lset a y] [lset a 0 0 0 z] [lset a 1 0 w]
set a [list 1 2]; lset a 0 $a
set a {1 2}; lset a 3 x
set a {1 2}; set i -1; lset a $i x
set a {1 2}; lset a x y
lset a 0 1
lset a
set l [list a [list b c] d]; set i 1; list [lindex $l $i 0] [lindex $l end] [lindex $l end-3] [lindex $l -1] [lindex $l 5] [lindex $l {1 1}] [lindex $l] [lindex 5 0]
set s abc; set i -1; list [string index $s 1] [string index $s end] [string index $s $i] [string index $s 3] [string index 123 1] [string length 1.50]
list [lassign {1 2 3} a b] $a $b [lassign {1} c d] $c $d [lassign {1 2}]
set a 1; set b 2; lassign [list $b $a] a b; list $a $b
lassign {1 2} a(1) ::assigned; list $a(1) $::assigned
lassign "\{" a
array set a {x 1 y 2 xx 3}; list [lsort [array names a]] [lsort [array names a x*]] [array names a -exact x] [array names a -regexp {^y}] [array get a y] [array size a]
array set a {}; set s 1; list [array exists a] [array exists s] [array exists q] [array size q] [array names q] [array get s] [info exists a]
array set a {x 1 y 2}; array unset a x; list [array get a] [array unset a] [info exists a] [array unset q]
set s 1; array set s {}
array set a x
array set a(1) {x 1}
array names a -x y
array x
array size
array set a {k 1}; set s [array startsearch a]; list $s [array anymore a $s] [array nextelement a $s] [array anymore a $s] [array donesearch a $s]
array startsearch q
array set a {k 1}; array nextelement a s-1-a
set l [list a b c d]; set i 1; set j 2; set e end; list [lindex $l $i+1] [lindex $l $j-$i] [lindex $l $e-1] [lindex $l $i-2] [lset l $i+$j z] [string index abcd $j+1]
set l [list a b c d]; set i 1; set m -1; list [lrange $l $i end] [lrange $l 0 end-1] [lrange $l $m $i] [lrange $l 0 $m] [lrange $l 2 end-9] [lrange $l $i $i+1] [lrange $l end-1 end] [lrange 5 0 0]
set s abcd; set i 1; list [string range $s $i end] [string range $s 0 $i-2] [string range $s $i+1 99] [string range 1234 1 end-1]
set l [list a]; set i x; lindex $l $i+1
set l [list a {b c}]; set l [linsert $l[set l {}] 0 z]; set m $l[unset l]; set n x; list $m $n[set n y]
set x 1; list [array size x] [array names x] [array get nothing] [catch {array set x {a 1}}] [catch {array set y a} m] $m [info exists y]
list [array size a] [array set a {p 1 q 2}] [array size a] [array names a p*] [array get a [set a(r) q]] [catch {set a} m] $m
lmap i {0 1 2 {} end {1 0}} {lindex {a  {b c} } $i}
set l "a  b"; lassign $l x y z; list [llength $l] [lindex $l 1] [lindex $l] $x $y $z $l [catch {lindex "a \{" 0} m] $m [catch {foreach x "\{" {}}]
proc grow {name n} {upvar 1 $name a; if {$n} {incr a($n); grow a [expr {$n - 1}]}}; grow here 3; uplevel #0 {grow grown 2; namespace eval elsewhere {grow own 1}}; list [array size here] [array size ::grown] [array size ::elsewhere::own] [unset ::grown ::elsewhere::own]
set d {k {a 1 b 2}}; set e $d; dict with d k {incr a; set b [list $d]}; dict with e k {set e {}}; list $d $e [uplevel #0 {set whole {p 1}; dict with whole {incr p}; list $whole [unset whole p]}]
set l [list a]; lappend l $l [llength $l]; list $l [linsert $l 0 $l x] [linsert {a  b} 0] [split {} ,] [split 1,,2 ,] [split 0120 {}] [split [list a b] { }]
array set a {x 1 y 2}; set s [array startsearch a]; set r [list $s]; while {[array anymore a $s]} {lappend r [array nextelement a $s]}; array donesearch a $s; list $r [catch {array anymore a $s} m] $m [array names a -exact x] [catch {array startsearch no} m] $m
