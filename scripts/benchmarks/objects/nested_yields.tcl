# Yields from nested calls: the Stern-Brocot tree in order, by recursion inside a coroutine.
proc walk {a b c d depth} {
    if {$depth == 0} return
    set p [expr {$a + $c}]
    set q [expr {$b + $d}]
    incr depth -1
    walk $a $b $p $q $depth
    yield $p
    walk $p $q $c $d $depth
}
coroutine numerators apply {{} {yield; walk 0 1 1 0 18}}
while {[set p [numerators]] ne ""} {incr sum $p}
puts $sum
