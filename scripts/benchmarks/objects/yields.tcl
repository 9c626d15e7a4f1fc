# Yields: a coroutine that gives the terms of the continued fraction of e.
proc terms {} {
    yield
    yield 2
    for {set k 2} 1 {incr k 2} {
        yield 1
        yield $k
        yield 1
    }
}
proc main {} {
    coroutine nextTerm terms
    set sum 0
    for {set i 0} {$i < 2000000} {incr i} {incr sum [nextTerm]}
    puts $sum
}
main
