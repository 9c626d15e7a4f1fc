# Building a string, and walking over its characters.
proc build {count} {
    set text ""
    for {set i 0} {$i < $count} {incr i} {
        append text $i " " [string index abcdefghij [expr {$i % 10}]]
    }
    return $text
}
proc count_vowels {text} {
    set vowels 0
    for {set i 0} {$i < [string length $text]} {incr i} {
        switch -- [string index $text $i] {
            a - e - i - o - u {incr vowels}
        }
    }
    return $vowels
}
set text [build 200000]
puts "[string length $text] [count_vowels $text]"
