#!/usr/bin/env ijuconsole
# A C header with one correctly rounding function for each signal of a table.
#
#     iju scaling-header.tcl sensors.csv > sensors.h
#
# The input has the columns "name", "factor", "min", "max" and "bits", and may have "offset". Each
# function gives factor*x + offset. Options of "table read" may follow the file's name.

if {$argc % 2 == 0} {
    puts stderr "usage: iju scaling-header.tcl FILE ?OPTION VALUE ...?"
    exit 2
}
set options [lassign $argv path]

regsub -all {[^A-Z0-9]+} [string toupper SCALING_[file rootname [file tail $path]]_H] _ guard
set uses($guard) 1
set offset ""
set functions ""
set for_each_row {
    if {[incr uses($name)] > 1} {error "the name \"$name\" is already in use"}
    if {$offset eq ""} {set offset 0}
    set code [scale $factor -plus $offset -min $min -max $max -bits $bits -round -name $name -emit c]
    append functions [string map {"#include <stdint.h>\n" "" " */\n" " */\nstatic inline "} $code] \n
}
if {[catch {table each $path $for_each_row -columns {name factor min max bits} {*}$options} problem]} {
    puts stderr [regsub {^table each: } $problem ""]
    exit 1
}
puts "#ifndef $guard\n#define $guard\n\n#include <stdint.h>\n$functions\n#endif"
