oo::class create Tally {variable n; constructor {{from 0}} {set n $from}; method add k {incr n $k; self}; method n {} {return $n}}; [[Tally new 5] add 2] n
set all [lmap i {1 2 3} {Tally new $i}]; foreach i {1 2 3} {foreach t $all {$t add $i}}; lmap t $all {$t n}
oo::class create Loud {superclass Tally; method add k {next [expr {10 * $k}]}}; Loud create l; l add 3; l n
oo::define Tally method n {} {return <$n>}; l n
oo::objdefine l method n {} {return own[next]}; l n
oo::objdefine l deletemethod n; l n
oo::define Tally variable -clear; l n
oo::define Tally variable n; rename l m; list [m n] [m add 1]
oo::define Tally unexport n; m n
oo::objdefine m export n; m n
oo::class create Store {variable a v; method put {k x} {set a($k) $x; lappend v $k}; method drop {} {unset a v; list [info exists a] [array exists a]}; method all {} {list [lsort [array names a]] $v}}; Store create s; s put x 1; s put y 2; list [s all] [s drop] [s put z 3] [s all]
oo::define Store method dynamic name {set $name}; s dynamic v
oo::define Store method up {} {apply {{} {upvar 1 v w; lappend w up}}}; s up
oo::define Store method again {} {variable v; my variable a; variable other 5; list $v $a(z) $other}; list [s again] [lsort [info object vars s]]
oo::define Store method shadow v {set v 1}; s shadow 2; s all
oo::define Store method far {} {global v; set v 9}; list [s far] [s all] $v
oo::define Store method missing {} {unset v; set v}; s missing
oo::class create Up {method set name {upvar 1 $name v; set v 1; uplevel 1 {info level}}}; oo::class create Upper {superclass Up; method set name {next $name}}; apply {{} {list [[Upper new] set q] $q}}
oo::class create Ops {constructor {} {namespace path [list {*}[namespace path] ::tcl::mathop]; + 1 2}; method sum {a b} {+ $a $b}}; [Ops new] sum 3 4
oo::class create Own {method make {} {proc llength x {return own}; llength {1 2}}; method use {} {llength {1 2 3}}}; Own create o1; Own create o2; list [o1 use] [o1 make] [o1 use] [o2 use]
oo::class create Kid {method make {} {namespace eval tcl::mathfunc {proc abs x {return 99}}}; method use {} {expr {abs(-1)}}}; Kid create k1; Kid create k2; list [k1 use] [k1 make] [k1 use] [k2 use]
namespace eval lib {proc helper {} {return lib}; namespace export *}; oo::class create Imp {method make {} {namespace import ::lib::*}; method use {} {helper}}; Imp create i1; Imp create i2; i1 make; list [i1 use] [catch {i2 use} r] $r
proc helper {} {return global}; list [i1 use] [i2 use]
oo::class create Lost {method lose {} {namespace path {}}; method me {} {self}}; Lost create lost; Lost create kept; list [lost me] [lost lose] [catch {lost me} r] $r [kept me]
proc ::oo::Helpers::callback {m args} {list [uplevel 1 {namespace which my}] $m {*}$args}; oo::class create Cb {method get {} {callback Hidden 1}; method Hidden {a b} {list $a $b}}; {*}[[Cb new] get] 2
oo::define Cb method code {} {namespace code {my Hidden 3}}; {*}[[Cb new] code] 4
oo::define Cb method sort l {lsort -command [list [self] cmp] $l}; oo::define Cb method cmp {a b} {expr {$b - $a}}; [Cb new] sort {1 3 2}
oo::class create Loop {method down n {if {$n == 0} {return done}; tailcall my down [incr n -1]}; method out n {if {$n == 0} {return out}; tailcall [self] out [incr n -1]}; method ever {} {my ever}}; Loop create loop; list [loop down 3000] [loop out 3000]
loop ever
oo::class create Tail {constructor {} {tailcall set ::made 1}; forward f ::apply {{} {tailcall list 1}}}; proc mk {} {tailcall Tail create tail}; proc fw {} {tailcall tail f}; list [mk] $made [fw]
set log {}; oo::class create Log {filter Note; method Note args {lappend ::log [self target] [self filter] [self next] $args; my b; next {*}$args}; method a x {my b}; method b {} {return b}}; Log create g; list [g a 1] [g b] $log
set log {}; list [catch {g zz 1} r] $r $log
set log {}; g destroy; set log
oo::class create Mix {method who {} {list mix {*}[next]}}; oo::class create P {method who {} {return p}}; oo::class create Q {superclass P; method who {} {list q {*}[next]}}; oo::class create R {superclass P; method who {} {list r {*}[next]}}; oo::class create S {superclass Q R; method who {} {list s {*}[next]}; method skip {} {nextto P}}; S create d; d who
oo::objdefine d mixin Mix; list [d who] [info class instances Mix] [info object isa mixin d Mix] [info object isa typeof d Mix] [info object class d Mix] [info object class d R]
oo::define S method who {} {list s {*}[nextto R]}; d who
oo::define R method who {} {nextto Q}; d who
set log {}; oo::define P destructor {lappend ::log [self]}; P create p1; Q create q1; S create s1; P create p2; P destroy; list $log [info commands {[PQRS]}] [info class instances Mix]
set log {}; oo::class create Bye {destructor {lappend ::log [self] [my Last]}; method Last {} {return last}}; Bye create b1; namespace delete [info object namespace b1]; Bye create b2; proc b2 {} {}; namespace eval gone {Bye create b3}; namespace delete gone; list $log [info class instances Bye]
set log {}; oo::class create Nest {constructor {} {Bye create part}; destructor {lappend ::log whole}}; [Nest new] destroy; set log
set log {}; oo::class create Twice {destructor {lappend ::log x; my destroy}}; [Twice new] destroy; set log
oo::class create Single {superclass oo::class; variable one; method new args {if {![info exists one]} {set one [next {*}$args]}; return $one}}; Single create Only {method hi {} {self class}}; list [expr {[Only new] eq [Only new]}] [[Only new] hi] [info object isa metaclass Single] [info object class Only]
oo::class create Counted {self {variable count; method count {} {incr count}; unexport new}; self method make {} {my new}}; list [Counted count] [Counted count] [catch {Counted new} r] $r [info object class [Counted make]]
oo::class create Place {self export createWithNamespace}; list [Place createWithNamespace pl home] [info object namespace pl] [pl destroy] [namespace exists home]
Store create s2; s2 put k 1; oo::objdefine s2 {method extra {} {twice}; forward fw my all; export eval}; s2 eval {proc twice {{a 2}} {expr {2 * $a}}}; oo::copy s2 s3; s3 put j 2; list [s2 all] [s3 fw] [s3 extra] [info object methods s3]
oo::define Store method <cloned> from {next $from; set v $from}; [oo::copy s2] all
oo::copy Tally Tally2; oo::define Tally2 export n; list [[Tally2 new 4] n] [info class instances Tally2] [info class constructor Tally2]
oo::define Store method <cloned> from {error no}; list [catch {oo::copy s2 s4} r] $r [info commands s4]
namespace eval geo {oo::class create Shape {method kind {} {self class}}; oo::class create Disc {superclass Shape}; namespace export Disc}; namespace import geo::Disc; list [[Disc new] kind] [info class superclasses Disc]
proc ::oo::define::getter name {uplevel 1 [list method $name {} "my variable $name; set $name"]}; oo::class create Dsl {getter size; constructor {} {variable size 3}}; [Dsl new] size
oo::Slot create ::oo::define::tags; oo::objdefine ::oo::define::tags {method Get {} {set ::tags}; method Set l {set ::tags $l}}; set tags {}; oo::define Dsl {tags a b; tags -append c}; set tags
oo::class create Walk {variable items; constructor args {set items $args}; method Run {} {yield [info coroutine]; foreach i $items {yield [my Twice $i]}}; method Twice i {expr {2 * $i}}; method start {} {coroutine co my Run}}; Walk create w 1 2; set c [w start]; list [$c] [w destroy] [info commands $c]
oo::class create Opt {method m {{a 1} args} {list $a $args}}; Opt create opt; apply {{} {foreach i {1 2} {lappend r [opt m] [opt m 2] [opt m 2 3] [opt m {*}{4 5 6}] [opt [list m]]}; set r}}
oo::objdefine opt {method 1 {} {return one}; export 1}; apply {{} {foreach i {1 1} {lappend r [opt [expr {$i}]]}; set r}}
oo::class create Self {method swap {} {oo::define Self method swap {} {return new}; list old [my swap]}}; [Self new] swap
oo::class create Other {method m {} {return other}}; apply {{} {foreach i {1 2} {lappend r [opt m]; oo::objdefine opt class Other}; set r}}
apply {{} {Opt create brief; foreach i {1 2} {lappend r [catch {brief m} v] $v; catch {brief destroy}}; set r}}
oo::define oo::object method everywhere {} {self}; list [opt everywhere] [Opt everywhere]
oo::class create Many {foreach n {one two three four five six seven eight nine ten eleven twelve thirteen} {method $n {} {}}}; info class methods Many
interp alias {} short {} opt m; namespace eval ens {namespace ensemble create -map {go {::opt m}}}; list [short] [ens go]
oo::class create Spy {method m {} {my variable u w; set u [incr w]}; method twist {} {oo::objdefine [self] method variable args {lappend ::log $args}; my variable u; info exists u}}; Spy create spy; set log {}; list [spy m] [spy m] [spy twist] [spy m] $log
set log {}; oo::class create Seen {variable t; constructor {} {trace add variable t write [list [self] saw]; trace add variable t unset {apply {args {lappend ::log gone}}}}; method saw args {lappend ::log $t}; method put x {set t $x}}; Seen create seen; seen put 1; seen put 2; seen destroy; set log
set log {}; Seen create seen; trace add command seen delete {apply {args {lappend ::log $args}}}; trace add execution seen enter {apply {args {lappend ::log $args}}}; seen destroy; set log
