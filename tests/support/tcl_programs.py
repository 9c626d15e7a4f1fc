"""Writers of seeded random Tcl programs."""

HELPERS = "proc same x {set x}; proc push {name x} {upvar $name l; lappend l $x}"
_ABSORBED = ["break", "continue", "return r", "error e", "list x"]


class ProgramWriter:
    """Programs that share and change lists, dicts and strings, to catch any change in place."""

    def __init__(self, rng):
        self.rng = rng
        self.loops = 0

    def number(self):
        pick = self.rng.choice
        plain = ["$i", "$j", "1", "0", "[incr i]", "[llength $l]", "[dict size $d]"]
        sum_ = f"[expr {{({pick(plain)} {pick('+-*')} {pick(plain)}) % 5}}]"
        return pick([*plain, sum_, sum_, "[string length $j]"])

    def value(self):
        return self.rng.choice(
            [
                *["$l", "$m", "$d", "$s", "$a(k)", "x", '"$i:$j"', self.number()],
                *[f"[lindex $l {self.number()}]", "[lindex $m end]", "[lappend m y]"],
                *["[same $l]", f"[if {{$i % 2}} {{set m}} else {{list {self.number()}}}]"],
            ]
        )

    def simple(self):
        pick = self.rng.choice
        items, entries, count = pick(["l", "m", "a(k)"]), pick("de"), pick("ij")
        return pick(
            [
                f"lappend {items} {self.value()}",
                f"set {items} [list {self.value()} {self.value()}]",
                f"set {items} ${pick('lmd')}",
                f"catch {{lset {items} {pick(['0', 'end', '0 0', '$j', 'end 1'])} {self.value()}}}",
                f"dict {pick(['set', 'lappend'])} {entries} {self.number()} [list {self.value()}]",
                f"dict set {entries} n {pick('pq')} {self.value()}",
                f"dict unset {entries} {self.number()}",
                f"dict incr {entries} c",
                f"set {entries} ${pick('de')}",
                f"append s {self.number()}",
                f"set {count} {self.number()}",
                f"incr {count} {self.number()}",
                "lassign [list $m $l] l m",
                pick([f"push {items} {self.value()}", "set t $s", "catch {unset u}", "incr u"]),
            ]
        )

    def block(self, depth, in_loop):
        return "; ".join(self.statement(depth, in_loop) for _ in range(self.rng.randint(1, 3)))

    def statement(self, depth, in_loop):
        test = f"{{{self.number()} {self.rng.choice(['<', '==', '&&'])} {self.number()}}}"
        if in_loop and self.rng.random() < 0.15:
            return f"if {test} {self.rng.choice(['break', 'continue'])}"
        if depth == 0 or self.rng.random() < 0.5:
            return self.simple()
        self.loops += 1
        n = f"n{self.loops}"
        inner, body = self.block(depth - 1, in_loop), self.block(depth - 1, True)
        return self.rng.choice(
            [
                f"if {test} {{{inner}}} else {{{self.simple()}}}",
                f"for {{set {n} 0}} {{${n} < 2}} {{incr {n}}} {{{body}}}",
                f"foreach j {{2 0}} {{{body}}}",
                f"set m [lmap {n} [lrange $l 0 1] {{{body}}}]",
                f"switch -- {self.number()} {{1 - 2 {{{inner}}} default {{}}}}",
                f"catch {{{inner}}}",
            ]
        )

    def program(self):
        return (
            "set l [list 1 2]; set m $l; set a(k) {}; set d [dict create]; set e $d; "
            f"set s {{}}; set t {{}}; set i 0; set j 1; {self.block(2, False)}; "
            f"{self.block(2, False)}; list $l $m $a(k) $d $e $s $t $i $j [info exists u]"
        )


class TracedProgramWriter(ProgramWriter):
    """The same, while traces come and go. They log what they hear of."""

    def simple(self):
        pick = self.rng.choice
        if self.rng.random() < 0.65:
            return super().simple()
        name, command = pick(["l", "m", "d", "s", "i", "j", "u", "a(k)"]), pick(["same", "push"])
        action = pick(["add", "add", "add", "remove"])
        operations = pick(["write", "{write unset}", "{read write}" if name in "ij" else "unset"])
        return pick(
            [
                *[f"trace {action} variable {name} {operations} {{lappend ::log}}"] * 4,
                f"apply {{n {{upvar $n v; trace add variable v write {{lappend ::log}}}}}} {name}",
                f"trace {action} execution {command} enter {{lappend ::log {command};#}}",
            ]
        )

    def program(self):
        return f"set ::log {{}}; {HELPERS.replace('proc ', 'proc ::')}; {super().program()} $::log"


class EndingWriter:
    """Programs that leave loops, procs, `catch` and `try` in every way. They log their path."""

    def __init__(self, rng):
        self.rng = rng
        self.marks = 0

    def mark(self):
        self.marks += 1
        return f"lappend ::log {self.marks}"

    def ending(self):
        pick, code = self.rng.choice, self.rng.choice(["ok", "error", "return", "break", "7"])
        return pick(
            [
                *["break", "continue", "error e", "throw {A B} t", "return r", "set v", "set v 1"],
                f"return -level {pick('012')} -code {code} c",
                f"tailcall {self.mark()}",
                f"apply {{{{}} {{uplevel 1 {{tailcall {self.mark()}}}}}}}",
                *["expr {1 / 0}", "list plain", "list plain"],
            ]
        )

    def handler(self, depth):
        head = self.rng.choice(["on error", "on ok", "on return", "on break", "on 7", "trap A"])
        names = self.rng.choice(["{}", "v", "v", "{v o}"])
        return f"{head} {names} {{{self.script(depth)}}}"

    def script(self, depth):
        if depth == 0:
            return f"{self.mark()}; {self.ending()}"
        inner, n = self.script(depth - 1), f"n{depth}"
        handlers = " ".join(self.handler(depth - 1) for _ in range(self.rng.randint(0, 2)))
        command = self.rng.choice(
            [
                f"try {{{inner}}} {handlers}",
                f"try {{{inner}}} {handlers} finally {{{self.mark()}}}",
                f"try {{{inner}}} {handlers} finally {{{self.script(depth - 1)}}}",
                f"lappend ::log [catch {{{inner}}} v]",
                f"foreach i {{1 2}} {{{inner}}}",
                f"for {{set {n} 0}} {{${n} < 2}} {{incr {n}; {self.mark()}}} {{{inner}}}",
                f"apply {{{{}} {{{inner}}}}}",
                f"lappend ::log [subst {{<[{self.mark()}; {self.rng.choice(_ABSORBED)}]>}}]",
                f"eval {{{inner}}}",
                f"set d {{k 1}}; dict with d {{incr k; {inner}}}; lappend ::log $d",
            ]
        )
        return self.rng.choice([command, f"{command}; {self.mark()}"])

    def program(self):
        call = f"apply {{{{}} {{{self.script(3)}}}}}"
        return f"set ::log {{}}; list [catch {{{call}}} r o] $r [dict get $o -level] $::log"
