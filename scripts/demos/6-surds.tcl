# Square roots, Pell's equation and Fibonacci by matrices
#
# The digits of a square root look random, but its terms repeat. The group in
# parentheses goes on for ever.
calc sqrt(7)
cf expand sqrt(7)

# Take away the integer part, turn the rest over, and go on. What is left keeps
# the form (a + sqrt(7))/b with small a and b, so it must come round again.
explain cf terms sqrt(7) 6

# The converse holds too: whatever repeats solves a quadratic. The plainest
# case is the golden ratio.
cf value {[1;(1)]}

# Pell's equation asks for integers with x^2 - D*y^2 = 1. The least solution is
# a convergent of sqrt(D), at the end of a period. For D = 7 it is 8/3:
cf convergents sqrt(7) 4
cf pell 7

# In 1657 Fermat set D = 61 as a challenge. He knew what he was doing.
cf pell 60
cf pell 61
calc {1766319049^2 - 61*226153980^2}

# The golden ratio's convergents are quotients of Fibonacci numbers.
cf convergents phi 10

# Each term of a continued fraction is a 2 by 2 matrix, and a convergent is
# their product. When the terms repeat, that is a power, which squaring reaches
# in a few steps.
explain cf convergent phi 64

# Any rule x_n = P*x_(n-1) + Q*x_(n-2) is such a matrix. So the millionth
# Fibonacci number takes about twenty squarings, not a million additions.
puts "[string length [cf recurrence 1 1 0 1 1e6]] digits"

# Next: demo gosper
