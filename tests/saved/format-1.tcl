# ijuconsole saved variables and procs, format 1. Restore them with: source FILE
namespace eval ::geo {}
set big 1267650600228229401496703205376
set ratio 22/7
unset -nocomplain -- table
array set table {key {a {b c}}}
set ::geo::origin {0 0}
proc half {x {by 2}} {calc {$x/$by}}
