#!/usr/bin/env ijuconsole
# A C file with one rounding, division-free function for each signal of a table.
#
#     iju scaling-functions.tcl signals.csv > scaling.c
#
# The input has the columns "name" (of the function), "factor", "min", "max" and "bits".
# Options of "table read" may follow the file's name.

if {$argc % 2 == 0} {
    puts stderr "usage: iju scaling-functions.tcl FILE ?OPTION VALUE ...?"
    exit 2
}
set options [lassign $argv path]

set program "#include <stdint.h>"
set for_each_row {
    if {[incr uses($name)] > 1} {error "there is already a function \"$name\""}
    set code [scale $factor -min $min -max $max -bits $bits -round -shift -name $name -emit c]
    append program \n [string map {"#include <stdint.h>\n" ""} $code]
}
if {[catch {table each $path $for_each_row -columns {name factor min max bits} {*}$options} problem]} {
    puts stderr [regsub {^table each: } $problem ""]
    exit 1
}
puts $program
