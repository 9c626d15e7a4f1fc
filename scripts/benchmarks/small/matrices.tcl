# Nested lists: a product of matrices.
proc multiply {a b} {
    set size [llength $a]
    set product {}
    foreach row $a {
        set result {}
        for {set j 0} {$j < $size} {incr j} {
            set sum 0
            for {set k 0} {$k < $size} {incr k} {
                set sum [expr {$sum + [lindex $row $k] * [lindex $b $k $j]}]
            }
            lappend result [expr {$sum % 1009}]
        }
        lappend product $result
    }
    return $product
}
set matrix [lrepeat 130 [lrepeat 130 0]]
for {set i 0} {$i < 130} {incr i} {
    for {set j 0} {$j < 130} {incr j} {
        lset matrix $i $j [expr {($i * $j + $i) % 17}]
    }
}
puts [lrange [lindex [multiply $matrix $matrix] end] 0 4]
