# Iteration: where doubles go wrong
#
# expr computes with doubles, which round at each step. calc keeps each number exact, and works out
# its digits only when they are shown. For one step, the two agree.

expr {1 - exp(-1)}
calc {1 - 1/e}

# That number is the integral of e^(x-1) from 0 to 1. With x^n as a factor, the integral y(n) lies
# between 0 and 1/(n+1), and y(n) = 1 - n*y(n-1). So each step multiplies any error by n.

proc integrals {last} {
    set double [expr {1 - exp(-1)}]
    set exact [calc {1 - 1/e}]
    for {set n 1} {$n <= $last} {incr n} {
        set double [expr {1 - $n*$double}]
        set exact [calc {1 - $n*$exact}]
        if {$n % 5 == 0} {puts [format {%2d %24.12f %16.12f} $n $double $exact]}
    }
}
integrals 25

# The logistic map x -> 4x(1-x) is chaotic: each step doubles an error, on average. A double has 53
# bits, so after about 50 steps none of its digits is right, though they all look plausible.

proc logistic {last} {
    set double 0.1
    set ::x 1/10
    for {set n 1} {$n <= $last} {incr n} {
        set double [expr {4*$double*(1 - $double)}]
        set ::x [calc {4*$::x*(1 - $::x)}]
        if {$n % 15 == 0} {puts [format {%2d %16.12f %16.12f} $n $double $::x]}
    }
}
logistic 90

# As a fraction, x would now have more than 10^26 digits. It is kept as the steps that made it, so
# you may ask for as many digits as you like.

calc {$x} -digits 60

# Archimedes doubled the sides of a polygon in a circle, to close in on pi. From a side s, the next
# is sqrt(2 - sqrt(4 - s^2)). In doubles the subtraction cancels, until nothing is left.

proc polygons {last} {
    set double 1.0
    set ::side 1
    for {set n 1} {$n <= $last} {incr n} {
        set double [expr {sqrt(2 - sqrt(4 - $double**2))}]
        set ::side [calc {sqrt(2 - sqrt(4 - $::side^2))}]
        if {$n % 6 == 0} {
            set half [expr {3 * 2**$n}]
            puts [format {%2d %18.15f %22.19f} $n [expr {$half*$double}] [calc {$half*$::side}]]
        }
    }
}
polygons 30
calc {pi - 3*2^30*$side} -digits 5

# Try it: run logistic 300. Then start the double at 0.1 + 1e-16, and see when it parts company.
# Next: demo guess
