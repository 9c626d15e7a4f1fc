#!/usr/bin/env ijuconsole
# A C file with one rounding, division-free function for each signal of a table.
#
#     iju scaling-functions.tcl signals.csv > scaling.c
#
# The input has the columns "name" (of the function), "factor", "min", "max" and "bits".

source [file join [file dirname [info script]] csv.tcl]

if {$argc != 1} {
    puts stderr "usage: iju scaling-functions.tcl FILE"
    exit 2
}
set path [lindex $argv 0]

proc function {row} {
    dict with row {}
    if {![regexp {^[A-Za-z_][A-Za-z_0-9]*$} $name]} {
        error "\"$name\" cannot be the name of a C function"
    }
    set code [scale $factor -min $min -max $max -bits $bits -round -shift -emit c]
    string map [list "#include <stdint.h>\n" "" " scale(" " ${name}("] $code
}

set program "#include <stdint.h>"
dict for {line row} [csv::read $path {name factor min max bits}] {
    if {[catch {function $row} result]} {
        csv::fail $path $line $result
    }
    append program \n $result
}
puts $program
