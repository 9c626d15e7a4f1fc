# Gosper's arithmetic, on numbers and on polynomials
#
# Decimals are added from the right, which is awkward if they have no right
# end. In 1972 Bill Gosper showed how to compute with continued fractions from
# the left: terms go in, and terms of the answer come out.
#
# Begin with one number. This is 3*x, written (3x + 0)/(0x + 1), for x = 14/11:
cf terms 14/11
cf homographic {3 0 0 1} {1 3 1 2}

# The machine keeps four integers. Their two ratios hem the answer in, and when
# both have the same integer part, that is the next term.
explain cf homographic {3 0 0 1} {1 3 1 2}

# With eight integers it takes two numbers, and adds, subtracts, multiplies or
# divides them. It reads only as many terms as it needs.
explain cf add sqrt(2) sqrt(3) 2

# The inputs may be given by a rule. The first of these is e:
cf terms {[2;(1,2k,1)]} 12
cf mul {[2;(1,2k,1)]} {[1;(2)]} 10

# There is a catch. Is sqrt(2)*sqrt(2) a little under 2, or 2 and a little
# over? No number of terms can tell, and the plain algorithm reads on for ever.
# Here a stall is noticed, and settled exactly.
cf mul {[1;(2)]} {[1;(2)]}

# Euclid's algorithm divides polynomials as well as integers. So a quotient of
# polynomials has a continued fraction, whose terms are polynomials.
polycf terms (x^3+2*x)/(x^2+1)

# One such fraction stands for a whole family of numerical ones.
polycf at {x x x} 2
cf terms 12/5

# Gosper's machine runs on them unchanged. Here x + 1/x is added to itself:
polycf add {x x} {x x}

# The term x/2 is no integer when x is odd. So this sum is not "specializable",
# which asks for integer coefficients throughout.
polycf specializable [polycf add {x x} {x x}]

# Endless fractions work too. This is sqrt(x^2+1), and then twice that.
polycf value {x (2*x)}
polycf mul {x (2*x)} {2} 6

# Next: demo adc
