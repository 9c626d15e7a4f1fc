# Pi, and the trap of too few digits
#
# The terms of pi follow no known pattern.
cf expand pi 12

# Its convergents hold two old friends: 22/7, which Archimedes knew, and
# 355/113, which Zu Chongzhi knew.
cf convergents pi 5

# A convergent is unusually good when the next term is large. After 355/113
# comes 292, so six digits of fraction buy seven digits of pi.
calc 355/113 -digits 10
calc pi -digits 10

# Each convergent's error lies between two bounds that the next denominator
# sets. They are so close that they almost make one line.
plot convergence pi 8

# Now the trap. Which fractions with k <= 255 lie on either side of pi?
# Type in 3.1416 from memory, and the answer looks fine:
farey neighbors 3.1416 255

# But it is wrong. 355/113 lies between pi and 3.1416, so it is really the
# neighbour on the right.
farey neighbors pi 255

# 3.1416 was taken at its word. Say how well you know the number, and you get
# a refusal in place of a wrong answer.
catch {farey neighbors {3.1416 +/- 0.00005} 255} refusal
puts $refusal

# How far can those digits be trusted? Up to this denominator:
farey order {3.1416 +/- 0.00005}

# Twelve digits from a calculator go further, but far short of 32 bits.
farey order {3.14159265359 +/- 5e-12}

# The cure is to write pi itself. The precision then rises until the answer
# is certain.
cfbrapab pi 2^31-1 2^31-1

# Pattern or none, the terms of pi seem to be spread just as those of almost
# every number are. Nobody has proved it.
plot terms pi 10000

# Next: demo gears
