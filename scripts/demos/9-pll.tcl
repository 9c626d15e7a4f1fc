# Setting the dividers of a clock
#
# A phase-locked loop multiplies a crystal's frequency by n1 and divides it by
# d1, d2 and d3. We have a 12.288 MHz audio crystal, and USB wants 48 MHz.
calc 48/12.288

# Say that the registers allow 16 to 320 for n1, 1 to 63 for d1, and 1 to 7 for
# each of the others. ratio finds the closest settings.
set dividers {1..63 1..7 1..7}
puts [join [ratio 48/12.288 -num 16..320 -den $dividers -n 3] \n]

# All exact, but the data sheet has more to say. The oscillator, which runs at
# the crystal's frequency times n1/d1, must stay between 750 and 1600 MHz. And
# the crystal over d1 must be at least 5 MHz.
set rules {750 <= $crystal*$n1/$d1 <= 1600 && $crystal/$d1 >= 5}
set crystal 12.288
puts [join [ratio 48/$crystal -num 16..320 -den $dividers -where $rules -n 3] \n]

# Only one exact setting is left. Often there is none: from a 12 MHz crystal,
# the 11.2896 MHz of CD audio is below all that these dividers can reach. The
# miss is always reported, so that you notice.
set crystal 12
ratio 11.2896/$crystal -num 16..320 -den $dividers -where $rules -n 1

# Four times that frequency is within reach, though not exactly. The factors of
# the closer fractions show why they cannot be had.
explain ratio 45.1584/$crystal -num 16..320 -den $dividers -where $rules -n 3

# "help ratio" has the rest.
# Next: demo iteration
