# Numbers as text: digit sums, palindromes and formatting.
proc digit_sum {n} {
    set sum 0
    foreach digit [split $n ""] {
        incr sum $digit
    }
    return $sum
}
set found {}
for {set n 1} {$n < 120000} {incr n} {
    if {$n % [digit_sum $n] == 0 && $n eq [string reverse $n]} {
        lappend found [format %06d $n]
    }
}
puts "[llength $found] [join [lrange $found end-2 end] ,]"
