# Method calls: an object that keeps the convergents of a continued fraction, modulo a prime.
oo::class create Convergents {
    variable p earlier
    constructor {} {lassign {1 0} p earlier}
    method add {term} {
        set new [expr {($term * $p + $earlier) % 1000003}]
        set earlier $p
        set p $new
    }
    method numerator {} {return $p}
}
proc main {} {
    set fraction [Convergents new]
    for {set i 1} {$i <= 1000000} {incr i} {$fraction add $i}
    puts [$fraction numerator]
}
main
