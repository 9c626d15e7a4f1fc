# Scaling an ADC reading on a microcontroller
#
# A 10-bit converter reads 0 to 1023, and 1023 stands for 5000 mV. We want
# millivolts, on a chip with no floating point. The obvious x*5000/1023 needs
# this many bits for its product:
calc {ceil(log2(1023*5000))}

# In 16 bits the multiplier can be at most 65535/1023, which is 64. scale finds
# the closest h/k that fits, and the worst error of h*x/k over every reading.
scale 5000/1023 -max 1023 -bits 16

# So 44*x/9 is never out by more than 452/341, about 1.3 mV. One step of the
# converter is 4.9 mV, so that may well do. Here is where the error comes from:
explain scale 5000/1023 -max 1023 -bits 16

# With 32 bits the exact ratio fits. -round adds the best offset before the
# division, and "exact 1" says that every result is then correctly rounded.
scale 5000/1023 -max 1023 -bits 32 -round

# Many small chips cannot divide. -shift looks for a power of two as divisor.
scale 5000/1023 -max 1023 -bits 32 -round -shift

# Do not take its word for it. Count the readings that come out right:
set right 0
for {set x 0} {$x <= 1023} {incr x} {
    incr right [expr {(1281251*$x + 131072) >> 18 == [calc {round($x*5000/1023)}]}]
}
puts $right

# -emit c writes the function, with what was proved about it.
scale 5000/1023 -max 1023 -bits 32 -round -shift -emit c

# Negative readings work too. A sensor gives sixteenths of a degree Celsius,
# from -55 to 125 degrees, and the display wants tenths:
scale 10/16 -min -55*16 -max 125*16 -bits 16 -round -shift

# scale does not try each x, so a wide range is no harder. This divides any
# 32-bit number by 10, with a multiplication and a shift by 35:
scale 1/10 -max 2^32-1 -bits 64 -shift

# Next: demo pll
