# 50,000 digits of the square root of 2, by Newton's method.
set square [expr {2 * 10**100000}]
set root [expr {15 * 10**49999}]
while {[set next [expr {($root + $square / $root) / 2}]] < $root} {
    set root $next
}
puts $root
