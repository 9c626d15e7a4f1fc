# The 240,000th Fibonacci number by repeated addition, printed in full.
proc fibonacci {n} {
    lassign {0 1} a b
    for {set i 0} {$i < $n} {incr i} {
        lassign [list $b [expr {$a + $b}]] a b
    }
    return $a
}
puts [fibonacci 240000]
