#!/usr/bin/env ijuconsole
# The best divisor for each usual baud rate, on a UART that takes 8 or 16 samples a bit.
#
#     iju baud-rates.tcl 16e6

if {$argc != 1} {
    puts stderr "usage: iju baud-rates.tcl CLOCK_IN_HZ"
    exit 2
}
set clock [lindex $argv 0]

puts "   baud  samples  divisor  miss in %"
foreach baud {9600 19200 38400 57600 115200 230400} {
    # Of equal settings the smaller first factor wins: so the smaller divisor, and more samples.
    set best [lindex [ratio [calc {$baud/$clock}] -num 1 -den {1..4096 {8 16}}] 0]
    lassign [dict get $best den] divisor samples
    set miss [calc {round(([dict get $best value] * $clock/$baud - 1) * 1e4) / 100} -digits 12]
    puts [format "%7d %8d %8d %+10.2f" $baud $samples $divisor $miss]
}
