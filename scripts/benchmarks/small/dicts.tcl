# Building and reading dictionaries.
proc tally {count} {
    set seen [dict create]
    set groups [dict create]
    for {set i 0} {$i < $count} {incr i} {
        set key [expr {$i * 7919 % 10007}]
        dict incr seen $key
        dict set groups g[expr {$i % 100}] $key $i
    }
    set total 0
    dict for {key times} $seen {
        if {[dict exists $groups g7 $key]} {
            incr total [expr {$times * [dict get $groups g7 $key]}]
        }
    }
    list [dict size $seen] $total
}
puts [tally 300000]
