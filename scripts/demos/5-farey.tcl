# The Farey series and the Stern-Brocot tree
#
# List every fraction from 0 to 1 whose denominator is at most 5, in order.
# That is the Farey series of order 5.
farey series 5

# Add two fractions the forbidden way, top to top and bottom to bottom, and you
# get their mediant. Each term of the series is the mediant of its neighbours.
farey mediant 1/3 1/2

# Stand a circle of diameter 1/k^2 on each h/k. No two overlap, and those of
# neighbours just touch.
plot ford 5

# The series of order N has about 3*N^2/pi^2 terms.
farey count 1e6
calc {3 * 1e12 / pi^2} -digits 12

# Draw h/k as the point (k, h). A number is then a ray from the origin, and its
# best fractions are the points that the ray would hit first if it were swung.
plot lattice 0.7 5 3

# Begin with 0/1 and 1/0, and keep putting mediants between neighbours. You get
# the Stern-Brocot tree, which holds each positive fraction once, in lowest
# terms. Finding a number in it is a game of "higher or lower".
plot tree 4 5/7

# Count the steps right and left on the way to a fraction, and you have its
# continued fraction, with the last term less by 1.
sternbrocot path 67/29
cf terms 67/29

# The first fraction that the way down meets in an interval is the simplest
# there. A poll reports 17%, rounded. How few people can have been asked?
farey simplest 0.165 0.175

# And a batting average of .334 takes at least this many turns at bat:
farey simplest 0.3335 0.3345

# Next: demo surds
