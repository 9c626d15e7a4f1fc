# The sieve of Eratosthenes with lset.
proc count_primes {limit} {
    set is_prime [lrepeat $limit 1]
    set count 0
    for {set i 2} {$i < $limit} {incr i} {
        if {[lindex $is_prime $i]} {
            incr count
            for {set j [expr {$i * $i}]} {$j < $limit} {incr j $i} {
                lset is_prime $j 0
            }
        }
    }
    return $count
}
puts [count_primes 1500000]
