# Nested loops outside any proc: coprime pairs by Euclid's algorithm.
set coprime 0
for {set i 1} {$i <= 350} {incr i} {
    for {set j 1} {$j <= 350} {incr j} {
        set a $i
        set b $j
        while {$b} {
            set r [expr {$a % $b}]
            set a $b
            set b $r
        }
        if {$a == 1} {incr coprime}
    }
}
puts $coprime
