# A global array as a memo table: the number of partitions of 500, modulo a prime.
proc partitions {n largest} {
    global memo
    if {$n == 0} {return 1}
    if {$n < 0 || $largest == 0} {return 0}
    if {![info exists memo($n,$largest)]} {
        set with [partitions [expr {$n - $largest}] $largest]
        set without [partitions $n [expr {$largest - 1}]]
        set memo($n,$largest) [expr {($with + $without) % 1000003}]
    }
    return $memo($n,$largest)
}
puts [partitions 500 500]
