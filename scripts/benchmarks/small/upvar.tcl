# Quicksort of a list that is passed by name.
proc swap {name i j} {
    upvar 1 $name items
    set kept [lindex $items $i]
    lset items $i [lindex $items $j]
    lset items $j $kept
}
proc quicksort {name low high} {
    upvar 1 $name items
    if {$low >= $high} return
    set pivot [lindex $items $high]
    set place $low
    for {set i $low} {$i < $high} {incr i} {
        if {[lindex $items $i] < $pivot} {
            swap items $i $place
            incr place
        }
    }
    swap items $place $high
    quicksort items $low [expr {$place - 1}]
    quicksort items [expr {$place + 1}] $high
}
set seed 1
for {set i 0} {$i < 30000} {incr i} {
    lappend numbers [set seed [expr {$seed * 16807 % 2147483647}]]
}
quicksort numbers 0 29999
puts [lrange $numbers 15000 15002]
