# Guessing a fraction for a constant, and a constant for a fraction
#
# The digits of e^2 show no pattern. Its terms do: read them in fives, after the 7.

calc e^2
cf terms e^2 21

# The groups are 2 1 1 3 18, then 5 1 1 6 30, then 8 1 1 9 42. Write group k as a rule, and the
# fraction is an exact number like any other.

set guess [cf value {[7;(3k-1, 1, 1, 3k, 12k+6)]}]

# Thirty digits agree. Every digit here is certified, so ask for a thousand.

calc {abs($guess - e^2) < 10^-1000}

# That is strong evidence, but no proof. And a short pattern may be chance: the terms of log(2)
# begin as if they were going to count.

cf terms log(2) 4
calc {[0;(k)] - log(2)} -digits 3

# A pattern may show only when the numerators vary too. Euler's fraction for log(2) is
# 1/(1 + 1/(1 + 4/(1 + 9/(1 + ...)))). The first list has the terms, and the second the numerators.

cf general {0 (1)} {1 (k^2)} 8 -all

# Those convergents gain one digit for ten times the terms. cf limit encloses the whole tail
# instead, so it reaches a thousand digits all the same.

set slow [cf limit {0 (1)} {1 (k^2)}]
calc {abs($slow - log(2)) < 10^-1000}

# Now the other way round. Make up a fraction, take its value, and ask what that might be.

set found [cf limit {3 (3k+3)} {(-k*(2k-1))}]
identify $found

# identify saw only those thirty digits. So the digits after them are a fair test of its guess.

calc {abs($found - 1/(3*pi/4 - 2)) < 10^-1000}

# With a hint, it finds a mixture of constants. This is the fraction by which Apéry proved that
# zeta(3) is irrational.

set apery [cf limit {5 (34k^3+51k^2+27k+5)} {(-k^6)}]
identify [calc {1/$apery}] -basis {pi^3 zeta(3) log(2)}

# Try it: find the rule for the terms of tan(1). Then identify cf limit {1 (2k+1)} {(2k)}.
