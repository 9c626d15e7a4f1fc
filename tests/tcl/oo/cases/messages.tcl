oo::class create A {variable x y; constructor {a} {set x $a}; method m {y args} {list [lsort [info vars]] [lsort [info locals]] [info level 0] [namespace path]}; method e {} {error boo}; destructor {error dd}}
A create a 1
a m 1 2
a
a zz
a m
A new
A create b
A create
A create a 1
A create {} 1
A create q::w::e 1
A createWithNamespace
catch {a e}; set errorInfo
catch {a destroy}; list $errorInfo [info commands a]
A create a 1; rename a {}
a destroy 1
oo::class create B {constructor {} {error cc}; destructor {set ::ran 1}}; catch {B create b}; list $errorInfo $ran
catch {oo::class create C {method}}; list $errorInfo [info commands C]
catch {oo::define B {foo}}; set errorInfo
catch {oo::define B method x}; set errorInfo
catch {oo::define B {self {method x}}}; set errorInfo
catch {oo::objdefine B {error x}}; set errorInfo
oo::define
oo::define B
oo::define nosuch x
oo::object create o; oo::define o x
oo::objdefine nosuch x
oo::define B self
oo::objdefine o self
oo::define B meth q {} {}
oo::define B {meth q {} {}}
oo::define B de
oo::define B de x
oo::define B {list [info level 0] [namespace current] [info level]}
oo::define B {return 5}
oo::define::method a b c
oo::define::superclass a
oo::define B constructor
oo::define B destructor
oo::define B forward x
oo::define B deletemethod
oo::define B deletemethod zz
oo::define B export
oo::define B unexport
oo::define B renamemethod
oo::define B renamemethod zz y
oo::define B renamemethod q q
oo::define B {method r {} {}; renamemethod q r}
oo::define B method bad {{a b c}} {}
oo::objdefine o deletemethod zz
oo::define B superclass B
oo::define B superclass o
oo::define B superclass zz
oo::define B superclass A A
oo::define oo::object superclass A
oo::define B mixin B
oo::define B mixin o
oo::define B mixin A A; info class mixins B
oo::define B mixin -foo
oo::define B {mixin -clear x}
oo::define B variable a::b
oo::define B variable a(b)
oo::define B variable a a b; oo::define B variable b c; info class variables B
oo::define B filter a a b; oo::define B filter b c; info class filters B
oo::define B {filter -clear; mixin; superclass}; info class superclasses B
oo::objdefine o class
oo::objdefine o class o
oo::objdefine o class oo::class; info object isa class o
oo::objdefine o class oo::object; info object isa class o
oo::objdefine oo::object class A
oo::objdefine oo::class class A
oo::objdefine B class B
oo::object create p; oo::objdefine p export eval variable varname unknown; p eval {info level 0}
catch {p eval {error x}}; set errorInfo
catch {p eval {my eval {error x}}}; set errorInfo
p eval
p eval self
p eval {my eval self}
p eval {my eval {return 5}}
p variable
p variable a::b
p variable a(b)
p varname
p varname a(b)
p varname ::x
p varname x::y
p unknown
p eval my
p eval {my zz}
oo::objdefine p method do script {eval $script}
p do {list [self] [self method] [self call] [self namespace] [self object]}
p do {self zz}
p do {self next}
p do {self caller}
p do {my do {self caller}}
p do {self filter}
p do {self target}
p do {self class}
p do {self object 1}
p do {my eval {list [self] [self method]}}
p do next
p do nextto
p do {nextto p}
p do {nextto A}
p do {nextto oo::object}
oo::Helpers::self
oo::Helpers::next
oo::Helpers::nextto a
oo::objdefine p method k {} {error k}; catch {p k}; set errorInfo
oo::objdefine p unexport do k eval variable varname unknown destroy; p zz
oo::class create D {constructor {} {next}}; D new
oo::class create E {destructor {next}}; [E new] destroy
oo::class create F {constructor {} {[self] destroy}}; F new
oo::object new 1
oo::class create G 1 2
oo::class new
oo::copy
oo::copy p p
oo::copy oo::class
oo::copy p {} ::oo
oo::copy zz
info object
info object zz
info object class
info object class zz
info object class p o
info object isa
info object isa zz p
info object isa mixin p
info object isa class p p
info object isa typeof p zz
info object isa class zz
info object methods
info object methods p -zz
info object methods p -localprivate
info object methods p -private
info object methods p -all -private
info object definition p zz
info object definition p
info object forward p k
info object methodtype p zz
info object methodtype p eval
info object call p zz
info object call p
info object vars
info object variables
info object namespace
info class call A
info class call A zz
info class methodtype oo::object destroy
info class definition oo::object destroy
info class constructor oo::class
info class constructor A
info class destructor A
list [info class constructor E] [info class destructor D]
info class instances
info class subclasses
info class methods
info class superclasses p
info class forward A
info class call oo::object destroy
info class call oo::class new
oo::define A forward w lindex; A create a 1; a w
oo::define A forward u zz; a u
oo::object destroy 1
oo::define::filter Get
oo::define A {filter -append}
oo::class create H; oo::define H {H destroy; method a {} {}}
oo::class create H {method m {} {my destroy; list [catch {my m} r] $r [namespace current] [catch next r] $r}}; [H new] m
oo::class create I {method unknown args {list $args [self method] [info level 0]}}; I create i; list [i] [i a b]
oo::define I method unknown {a b} {}; i x
oo::class create J {superclass A; method m {} {next}; constructor {} {next}}; J new
oo::define J constructor {} {}; [J new 1] m
oo::class create K {method b {} {break}; method c {} {return -code break}; destructor {return 7}}; K create k; k b
k c
k destroy
list [package require TclOO] [package present TclOO] $oo::version [namespace eval oo {namespace export}]
lmap space {oo::define oo::objdefine oo::Helpers oo::InfoObject oo::InfoClass} {lsort [info commands ::${space}::*]}
lmap class {oo::Slot oo::class oo::object} {list [info class methods $class -all -private] [info class methods $class] [info object methods $class -all]}
info class instances oo::Slot
