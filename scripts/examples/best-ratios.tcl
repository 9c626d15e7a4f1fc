#!/usr/bin/env ijuconsole
# A table of the best h/k for each conversion factor, with h and k in 8, 12 and 16 bits.
#
#     iju best-ratios.tcl factors.csv > ratios.csv
#
# The input has the columns "name" and "factor". A factor is any number, such as 1.609344 or 180/pi.
# Options of "table read" may follow the file's name.

if {$argc % 2 == 0} {
    puts stderr "usage: iju best-ratios.tcl FILE ?OPTION VALUE ...?"
    exit 2
}
set options [lassign $argv path]

# The miss is rounded to a thousandth of a ppm, so that a spreadsheet reads it as a number.
proc best_ratio {factor bits} {
    set best [cfbrapab $factor 2^$bits-1 2^$bits-1]
    set ppm [calc {round(($best/$factor - 1) * 1e9) / 1000} -digits 12]
    lassign [split $best /] h k
    dict create bits $bits h $h k $k rounded_ppm $ppm
}

set rows {}
set for_each_row {
    foreach bits {8 12 16} {
        lappend rows [dict create name $name {*}[best_ratio $factor $bits]]
    }
}
if {[catch {table each $path $for_each_row -columns {name factor} {*}$options} problem]} {
    puts stderr [regsub {^table each: } $problem ""]
    exit 1
}
puts [table write $rows]
