# Huygens' gears, and leap years
#
# In 1682 Christiaan Huygens built a clockwork planetarium. By his figures,
# Saturn takes 77708431/2640858 years to go round the Sun.
set saturn 77708431/2640858
calc $saturn -digits 8

# Nobody can cut a wheel with 77 million teeth. So he ran Euclid's algorithm,
# and stopped early.
cf convergents $saturn 5

# He chose 206 teeth and 7. No pair of wheels of up to 400 teeth does better:
cfbrapab $saturn 400 400

# In a century, that strays from his figures by this many minutes of arc:
calc {100 * 360*60 * (1/$saturn - 7/206)} -digits 3

# Two pairs of wheels multiply their ratios, which gives far more to choose
# from. With wheels of 12 to 120 teeth, the miss is in parts per million:
puts [join [ratio $saturn -gears 12..120 -pairs 2 -n 3] \n]

# A calendar is a gear between days and years. The seasons repeat after about
# 365.24219 days, so that share of the years should be leap years:
set extra 0.24219
cf convergents $extra 5

# 1/4 is Julius Caesar's rule. Ours, of 1582, has 97 leap years in 400, and
# that is no convergent. How many years does each rule take to drift by a day?
foreach rule {1/4 97/400 8/33 31/128} {
    puts [format "%-7s %7d" $rule [calc {round(1/abs($rule - $extra))}]]
}

# So a cycle of 33 years beats ours of 400, which is just easier to remember.
# Do not trust the 400,000 years, though. The year slowly changes, and one unit
# more in its last digit, under a second, leaves only this many:
calc {1/abs(31/128 - 0.24220)}

# Next: demo farey
