#!/usr/bin/env ijuconsole
# A table of the best h/k for each conversion factor, with h and k in 8, 12 and 16 bits.
#
#     iju best-ratios.tcl factors.csv > ratios.csv
#
# The input has the columns "name" and "factor". A factor is any number, such as 1.609344 or 180/pi.

source [file join [file dirname [info script]] csv.tcl]

if {$argc != 1} {
    puts stderr "usage: iju best-ratios.tcl FILE"
    exit 2
}
set path [lindex $argv 0]

# The miss is rounded to a thousandth of a ppm, so that a spreadsheet reads it as a number.
proc best_ratio {factor bits} {
    set best [cfbrapab $factor 2^$bits-1 2^$bits-1]
    set ppm [calc {round(($best/$factor - 1) * 1e9) / 1000} -digits 12]
    list $bits {*}[split $best /] $ppm
}

set table name,bits,h,k,rounded_ppm
dict for {line row} [csv::read $path {name factor}] {
    foreach bits {8 12 16} {
        if {[catch {best_ratio [dict get $row factor] $bits} result]} {
            csv::fail $path $line $result
        }
        append table \n [csv::text [dict get $row name]] , [join $result ,]
    }
}
puts $table
