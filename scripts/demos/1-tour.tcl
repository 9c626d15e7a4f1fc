# A first tour
#
# ijuconsole does exact arithmetic. A command is a verb and then its words.
# Integers are as long as they need to be:
intmul 218643832695416243621 13254215384521848
intfac 55

# Fractions stay fractions, and a decimal is a fraction too, never a float.
rnadd 78/2976 342/2763
calc {0.1 + 0.2 == 0.3}

# calc takes infix expressions. Every digit that it shows is right: digits are
# cut, not rounded, and "..." says that more follow. This number only looks
# like an integer:
calc {exp(pi*sqrt(163))} -digits 32

# And this one only looks irrational:
calc {sqrt(3 + 2*sqrt(2)) - sqrt(2)}

# The speciality of the house is the best fraction within limits. A mile is
# 1.609344 km. Which h/k comes closest, if both must fit in a byte?
cfbrapab 1.609344 255 255

# The language is Tcl. "set" fills a variable, $ reads it, and [brackets] put
# the result of one command into another.
set mile [cfbrapab 1.609344 255 255]
calc {$mile * 60} -digits 6

# So there are loops too. Each line is the best fraction for pi under a limit.
foreach limit {10 100 1000 100000} {
    puts "k <= $limit: [cfbrapab pi $limit]"
}

# To see how an answer was found, put "explain" before the command.
explain intgcd 1071 462

# "help" lists the verbs, and "demo" the other lessons. Next: demo euclid
