# Continued fractions as streams, in the ways that Tcl programmers write them.
proc eTerms {} {
    yield [info coroutine]
    yield 2
    for {set k 2} 1 {incr k 2} {foreach term [list 1 $k 1] {yield $term}}
}
proc rootTerms {n} {
    set root [expr {isqrt($n)}]
    lassign [list 0 1 $root] m d a
    yield [info coroutine]
    while 1 {
        yield $a
        set m [expr {$d * $a - $m}]
        set d [expr {($n - $m * $m) / $d}]
        set a [expr {($root + $m) / $d}]
    }
}
# The terms of (ax + b) / (cx + d), from those of x.
proc homographic {a b c d source} {
    yield [info coroutine]
    while 1 {
        if {$c && $d && $a / $c == $b / $d} {
            set q [expr {$a / $c}]
            yield $q
            lassign [list $c $d [expr {$a - $q * $c}] [expr {$b - $q * $d}]] a b c d
        } else {
            set t [$source]
            lassign [list [expr {$a * $t + $b}] $a [expr {$c * $t + $d}] $c] a b c d
        }
    }
}
proc take {count args} {lmap _ [lrepeat $count {}] {{*}$args}}

oo::class create Stream {
    constructor {} {coroutine source my Start}
    method Start {} {
        yield
        my Produce
        return -code break
    }
    method next {} {tailcall source}
    method all {} {
        while 1 {lappend terms [my next]}
        return $terms
    }
}
oo::class create Ratio {
    superclass Stream
    variable p q
    constructor {top bottom} {
        lassign [list $top $bottom] p q
        next
    }
    method Produce {} {
        while {$q} {
            yield [expr {$p / $q}]
            lassign [list $q [expr {$p % $q}]] p q
        }
    }
}
oo::class create SternBrocot {
    superclass Stream
    method Produce {} {my Between 0 1 1 0 4}
    method Between {a b c d depth} {
        if {[incr depth -1] < 0} return
        set p [expr {$a + $c}]
        set q [expr {$b + $d}]
        my Between $a $b $p $q $depth
        yield $p/$q
        my Between $p $q $c $d $depth
    }
}

list [take 10 [coroutine euler eTerms]] \
    [take 40 [coroutine half homographic 1 1 0 2 [coroutine root rootTerms 94]]] \
    [take 40 [coroutine tanh homographic 1 -1 1 1 [coroutine euler eTerms]]] \
    [[Ratio new [expr {3**90}] [expr {2**140}]] all] \
    [[SternBrocot new] all]
