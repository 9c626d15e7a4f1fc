# Backtracking with lists as values: the nine queens.
proc is_safe {placed column} {
    set distance [llength $placed]
    foreach other $placed {
        if {$other == $column || abs($other - $column) == $distance} {
            return 0
        }
        incr distance -1
    }
    return 1
}
proc solutions {size {placed {}}} {
    if {[llength $placed] == $size} {
        return 1
    }
    set count 0
    for {set column 0} {$column < $size} {incr column} {
        if {[is_safe $placed $column]} {
            incr count [solutions $size [linsert $placed end $column]]
        }
    }
    return $count
}
for {set size 4} {$size <= 9} {incr size} {
    puts "$size: [solutions $size]"
}
