list [dict create] [dict create a 1 b {2 3} a 4] [dict get {a 1  a 2}] [dict size {a 1 b 2}]
dict create a
set d {a {b {c 1}}}; list [dict get $d a b c] [dict exists $d a b] [dict exists $d a x] [dict exists $d a b c d] [dict exists x y]
set d [dict create 1 a 1.0 b]; set k [expr {0 + 1}]; list [dict get $d $k] [dict exists $d 01] [dict get $d 1.0]
dict get {a 1} b
set d [dict create a [dict create b 1]]; dict get $d a c
dict get {a 1 b} a
dict get "a \{" a
dict get 5 a
dict get
dict exists {}
list [dict keys {a 1 ab 2 c 3} a*] [dict values {a 1 b 22} ??] [dict keys {a 1}] [dict values {a 1}]
list [dict merge] [dict merge {a  1}] [dict merge {a 1 b 2} {a 3 c 4}] [dict remove {a 1 b 2} a z] [dict replace {a 1} a 2 b 3]
dict replace {} a
list [dict set d a 1] [dict set d b c 2] [dict set d b e f 3] [dict set d a 4] [dict unset d b c] [dict unset d z]
set d {a 1}; dict set d a b c
set d {a 1}; dict unset d x y
set d x; dict set d a 1
dict set d a
dict set e(k) a 1; dict incr e(k) a; dict lappend e(k) l x; set e(k)
set e(k) 1; dict set e a 1
dict set d a b 1; set c $d; set i [dict get $d a]; dict set d a b 2; list $d $c $i
dict set d a 1; dict set d b $d; dict lappend d c $d
list [dict incr d a] [dict incr d a 5] [dict incr d b -2] [dict incr d c 99999999999999999999]
set d {a x}; dict incr d a
dict incr d a x
list [dict append d a x] [dict append d a y z] [dict append d b] [dict lappend d c 1] [dict lappend d c 2 {3 4}] [dict lappend d e]
dict lappend d a 1; set l [dict get $d a]; dict lappend d a 2; list $l $d
set d [list a 1]; dict set d b 2; lappend d c 3; list [dict get $d c] [llength $d] [lindex $d 2]
dict for {k v} {a 1 b 2 c 3 d 4} {if {$k eq "b"} continue; if {$k eq "d"} break; lappend r $k$v}; set r
set d [dict create a 1 b 2]; dict for {k v} $d {dict set d $k$k $v; dict unset d b}; set d
dict for k {} {}
dict for {k v} x {}
dict map {k v} {a 1 b 2 c 3} {if {$k eq "b"} continue; set k $k$k; expr {$v * 2}}
list [dict filter {a 1 b 2 ab 3} key a* b] [dict filter {a 1 b 2} value 2] [dict filter {a 1} key]
dict filter {a 1 b 2 c 3 d 4} script {k v} {if {$v == 4} break; expr {$v % 2}}
dict filter {} x
dict filter {} script a
set d {a 1 b 2}; list [dict update d a x b y c z {incr x; unset y; set z 9}] $d
set d {a 1}; catch {dict update d a x {set x 2; error no}}; set d
dict update d a x {}
dict update d a {}
set d {a 1 b {c 2}}; dict with d {incr a}; dict with d b {set c 5; set n 1}; set d
set d {a 1 b 2}; dict with d {unset a; dict set d z 3}; set d
set d {a 1}; dict with d {unset d}; info exists d
proc f d {dict with d {return $a}}; f {a 7}
set d {a 1}; dict with d x {}
dict x
dict
dict si {a 1}
dict s
tcl::dict::get {a 1} a
dict size {*}{a b}
