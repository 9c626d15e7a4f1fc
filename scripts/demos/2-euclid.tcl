# Euclid's algorithm and continued fractions
#
# What is the largest square tile that paves a floor of 67 by 29? Cut off as
# many 29 by 29 squares as fit, and ask the same of the strip that is left.
# The last remainder before 0 is the answer: the greatest common divisor.
explain intgcd 67 29

# Euclid wanted the remainders. Look at the quotients instead: 2, 3, 4, 2.
# They are the terms of the continued fraction of 67/29.
cf terms 67/29

# The name comes from the way that they stack up to give the fraction back.
explain cf value {2 3 4 2}

# Stop the stack early and you get a convergent. The convergents fall below
# and above the number in turn, each closer than the last.
cf convergents 67/29

# No stack has to be worked out from the bottom: each numerator is the term
# times the last numerator, plus the one before. So is each denominator.
explain cfratnum 67/29

# Cross-multiply two convergents in a row, and the products differ by 1.
calc {67*13 - 29*30}

# That is how the extended algorithm writes a gcd as 67*s + 29*t. It gives
# the gcd, s and t:
intxgcd 67 29

# Euclid is slowest when the quotients are as small as they can be. That
# happens for two Fibonacci numbers in a row.
cf terms [intfib 16]/[intfib 15]

# Even so, the steps never number more than five for each digit of the smaller
# number. Here are its digits, and then the steps, for a far larger pair:
puts [string length [intfib 1000]]
puts [llength [cf terms [intfib 1001]/[intfib 1000]]]

# For an irrational number the algorithm never ends. Next: demo pi
