"""The work of approximations.tcl, in Python."""

from fractions import Fraction

seed = 1
results = []
for _ in range(100_000):
    h = seed = seed * 69069 % 4294967291
    k = seed = seed * 69069 % 4294967291
    results.append(Fraction(h, k).limit_denominator(65535))
print(" ".join(f"{each.numerator}/{each.denominator}" for each in results))
