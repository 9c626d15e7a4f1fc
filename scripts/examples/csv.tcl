# Reading and writing CSV, for the other scripts in this folder.

namespace eval csv {}

# The rows of a file below its header, as a dict from line numbers to dicts of the named columns.
# The header is the first row that has all of them. Commas, semicolons, tabs or bars may separate.
proc csv::read {path columns} {
    set channel [open $path]
    set text [::read $channel]
    if {[fconfigure $channel -encoding] eq "cp1252"} {
        puts stderr "$path: read as Windows-1252; if a name comes out wrong, save it as UTF-8"
    }
    close $channel
    foreach separator {, ; \t |} {
        set places {}
        set rows {}
        dict for {line fields} [records $text $separator] {
            if {$places eq ""} {
                set header [lmap field $fields {string tolower $field}]
                set found [lmap column $columns {lsearch -exact $header $column}]
                if {-1 ni $found} {set places $found}
            } elseif {[join [lrange $fields [llength $header] end] ""] ne ""} {
                fail $path $line "more fields than the header has; is there a decimal comma?"
            } elseif {[lsearch -regexp $fields {^\([0-9.,]+\)$}] >= 0} {
                fail $path $line "a number in parentheses may mean a negative one: use - or nothing"
            } elseif {[join $fields ""] ne ""} {
                foreach column $columns place $places {
                    dict set rows $line $column [lindex $fields $place]
                }
            }
        }
        if {$places ne ""} {return $rows}
    }
    fail $path 1 "found no header with the columns [join $columns {, }]"
}

# The trimmed fields of each record, by the line on which it starts.
proc csv::records {text separator} {
    set field [string map [list @ $separator] { *(?:"((?:[^"]|"")*)" *|([^@\n]*))([@\n])}]
    set records {}
    set start [set line 1]
    foreach {whole quoted plain end} [regexp -all -inline $field $text\n] {
        dict lappend records $start [string trim [string map {\"\" \"} $quoted]$plain]
        incr line [regexp -all {\n} $whole]
        if {$end eq "\n"} {set start $line}
    }
    return $records
}

# A text as one field. A leading apostrophe keeps a spreadsheet from running it as a formula.
proc csv::text {text} {
    if {[regexp {^[-=+@]} $text]} {set text '$text}
    if {[regexp {[",\n]} $text]} {set text \"[string map {\" \"\"} $text]\"}
    return $text
}

proc csv::fail {path line message} {
    puts stderr "$path:$line: $message"
    exit 1
}
