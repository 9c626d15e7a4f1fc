# Loops in a proc: the start below 20,000 with the longest Collatz sequence.
proc steps {n} {
    set count 0
    while {$n != 1} {
        if {$n % 2 == 0} {
            set n [expr {$n / 2}]
        } else {
            set n [expr {3 * $n + 1}]
        }
        incr count
    }
    return $count
}
set best {1 0}
for {set i 1} {$i < 20000} {incr i} {
    set length [steps $i]
    if {$length > [lindex $best 1]} {
        set best [list $i $length]
    }
}
puts $best
