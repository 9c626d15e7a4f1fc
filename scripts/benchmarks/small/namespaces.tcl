# A stack as an ensemble, with its state in a namespace, and a mapped lambda.
namespace eval stack {
    variable items {}
    namespace export push pop size
    namespace ensemble create
    proc push {value} {
        variable items
        lappend items $value
        return
    }
    proc pop {} {
        variable items
        set top [lindex $items end]
        set items [lrange $items 0 end-1]
        return $top
    }
    proc size {} {
        llength $::stack::items
    }
}
proc map {function items} {
    lmap item $items {apply $function $item}
}
set total 0
for {set round 0} {$round < 8000} {incr round} {
    foreach value [map {x {expr {$x * $x}}} {1 2 3 4 5 6 7 8 9 10}] {
        stack push $value
    }
    while {[stack size] > 0} {
        incr total [stack pop]
    }
}
puts $total
