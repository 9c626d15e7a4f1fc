# 14,000! by repeated multiplication, printed in full.
set product 1
for {set i 2} {$i <= 14000} {incr i} {
    set product [expr {$product * $i}]
}
puts $product
