# The best 16-bit denominators for 100,000 fractions of 32-bit integers.
set seed 1
set results {}
for {set i 0} {$i < 100000} {incr i} {
    set h [set seed [expr {$seed * 69069 % 4294967291}]]
    set k [set seed [expr {$seed * 69069 % 4294967291}]]
    lappend results [cfbrapab $h/$k 65535]
}
puts $results
