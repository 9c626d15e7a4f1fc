list a\ b "c d" {e f} \{ \} \" \; \$ \[ \\
list a"b a{b} a\x41b \u00e9 \101 \x4g \q \n \8
set a 1; list $a${a}$a. "$a:" $a:b $ a$ $- "${a}(x)"
set {a b} 2; set ::quoted 3; list ${a b} $::quoted $:::quoted
set a(1) x; set i 1; set b(x) y; list $a($i) $b($a($i)) $a([set i]) ${a(1)} "$a(1)z"
set {a(p q)} 1; set {(k)} 2; set a() 3; list $a(p q) $(k) $a()
list {*}{a b} {*}"c d" {*}[list e {f g}] {*}{} {*} x{*}y
{*}{list a} {*}{b c}
{*}{}
set e {}; {*}$e {*}$e
list {*}"a \{"
list [] [;] [list a; list b] [ list c ] a[]b
list a;# comment
list a # no comment
eval "list a\\\n   b \"c\\\n\t d\" {e\\\n  f} {g\\\\\nh}"
eval "# comment \\\n still\nlist ok"
eval "list \[# comment \]\nlist in\]"
eval {list "a"b}
eval {list {a}b}
eval "list \{a"
eval "list \{a # \{ b"
eval {list "a}
eval {list [a}
eval {list $a(b}
eval "list \${a"
catch {eval {set x done; list "a}}; set x
list a]b [list "]" {]} \]]
list 007 1.50 1.5 -0 -0.0 +1 1e3 0x10 {1 2} {1  2} {1 02} {-0 1}
lmap s {{} a {a "b} {a [b} "a {" "a \\\n" "a \\\\\n" {"a"b} "a \$b(" "# \{"} {info complete $s}
set a 5; subst {$a [expr {$a + 1}] \t "q" {$a}}
set a 5; list [subst -nocommands {$a [x] \n}] [subst -novariables {$a [list b]}] [subst -nob {\n$a}]
set a(x) 5; subst -nocommands {$a([list x])}
list [subst {a[break]b}] [subst {a[continue]b}] [subst {a[return r]b}]
subst {a[error no]b}
subst {a[b}
subst -x a
subst
