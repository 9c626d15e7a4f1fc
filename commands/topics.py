"""The pages of `help` that belong to no command. The first line of each is its summary."""

TOPICS = {
    "numbers": """\
The ways to write a number. Every verb reads all of them.

  Integer        42  007  0xFF  0b101  0o17  1,234,567  1_000  3.14e2  2^64-1
  Rational       22/7  1.609344  .5  2.54e-2  0.1(6)  0x1.8p-1  {1 3/11}  2½
  Scaled         15%  50ppm  48k  16M  2G  1T  4Ki  1Mi  1Gi  19.2MHz  1000UL
  Real           pi  1/e  (1+sqrt(5))/2  or any other expression; see help calc
  Continued      {[2;3,4,2]}   repeating {[1;(1,2)]}   by rule {[2;(1,2k,1)]}
  Known in part  3.14159...  {[3;7,15,...]}  tolerance {3.142 +/- 0.0005}

Put braces round a number that holds spaces or square brackets. A decimal is
exact, never a float. Digits that are followed by ... are cut, not rounded.
What a partly known number cannot decide is an error, never a guess. 15% is
15/100, but in 7 % 2 and 7%2 the sign is a remainder. A substituted value
counts as a whole: with v = 33/10, 1000/$v is 10000/33.

Examples:
  % rnred 0.1(6)
  1/6
  % rnred {[2;3,4,2]}
  67/29
  % cf terms 3.14159265...
  3 7 15 1""",
    "functions": """\
The functions and operators of calc, which work in every numeric argument too.

  Whole     abs sign floor ceil trunc frac round(x,places) num den min max
  Integer   gcd lcm binomial(n,k) intfib
  Powers    sqrt cbrt root(x,n) exp ln log log(x,b) log2 log10
  Angles    sin cos tan cot sec csc asin acos atan atan2(y,x), all in radians
            sinh cosh tanh coth asinh acosh atanh
  Special   gamma digamma zeta erf si agm(a,b) lambertw minkowski
            besseli(n,x) besselj(n,x) polylog(s,x) cflimit([A],[B])
  Floats    float32 float64: the nearest such float, exactly
  Sums      sum(k=A, B, EXPR)  prod(k=A, B, EXPR); a sum's B may be inf
  Zeros     rootof(POLY), or the nth: rootof(POLY, n)  solve(x=A, B, EXPR)

From the tightest:  !   ^   - ~   * / % mod //   + -   +/-   << >>   &   xor
|   < <= > >=   == !=   &&   ||. ^ groups to the right, and a < b < c means
both. A remainder has its divisor's sign, round takes a half away from zero,
and frac(x) is x - floor(x). A product needs its *, and a bracket that opens
with a number is a continued fraction. f(x) = x^2 + 1 defines a function.

Examples:
  % calc {binomial(10, 3) >> 2}
  30""",
    "tcl": """\
The scripting language: Tcl 8.6, with integers of any size.

A command is words with spaces between. $name is a variable's value, and
[command] a command's result. "Quotes" group words and substitute; {braces}
group them and do not. expr is Tcl's: 7/2 is 3, and ^ is exclusive or. For
exact arithmetic use calc, or type the expression alone.

Examples:
  % set x [intfac 5]
  120
  % proc half {n} {calc {$n / 2}}
  % lmap n {1 2 3} {half $n}
  1/2 1 3/2""",
    "keys": """\
Editing at the prompt: keys, history and the start-up script.

  Tab         Complete a command, verb, option, constant, $variable or file
  Enter       Run; or go on to a new line while a brace or a quote is open
  Alt-Enter   Start a new line in any case
  Up, Down    Earlier commands that begin with what is typed
  Right       Accept the grey suggestion from the history
  Ctrl-R      Search the history
  Ctrl-C      Stop the calculation, or drop the line. Variables are kept
  Ctrl-\\      The same; by force, if the command does not stop
  Ctrl-D      Leave, as exit and quit do

A pasted example loses its "% " prompts and its output. The console first runs
startup.tcl from the folder ijuconsole in your configuration folder (on Linux,
~/.config). NO_COLOR turns the colours off.""",
    "results": """\
The last results, long results, and how to see or write out the whole.

ans or $_ is the last result, and $__ and $___ are the two before it. Each is
complete: a real prints 30 digits, but stays the exact number, in variables
and lists too. Only text that is made from it, as by "x$y", is just its digits.

On a terminal the console shortens a long value to its head, [...], its tail
and its size. puts $_ shows all of it, and save FILE -value $_ writes it to a
file. Beside a fraction stands its decimal, and beside an approximation its
error: the fraction less the target. Scripts, pipes and files always get the
whole value, and no notes.""",
    "data": """\
Results for other programs: JSON, CSV, Python and Jupyter.

  iju --json ...        One JSON value to a line. A dict is an object and a
                        list an array; a number is a string, with every digit
  iju --csv ...         Dicts as rows under a header; a plain list as a column
  table read FILE       A CSV file's rows as dicts; see help table
  ijuconsole.Session()  In Python: .run(script) and .call("cf terms", "pi", 5)
  iju --install-kernel  Registers this console as a Jupyter kernel""",
    "limits": """\
The size limit, long work and memory.

A result of more than maxdigits digits (a list's elements counted together) is
refused before it is computed; config raises the limit. Brackets and calls nest
1,000 deep at most. Long work runs in a separate process, so Ctrl-C, or running
out of memory there, costs only that calculation. If the interpreter itself
dies, the prompt comes back with the variables from before that command.
recover restores those of a console that has ended.

Examples:
  % config maxdigits
  200000000""",
    "classic": """\
The flag --classic, for scripts written for the 2001 Iju tool set.

It restores four habits of the original:
  - Integer division by zero returns a flag string, which taints later results.
  - A zero denominator gives NAN (1/0 from rnred).
  - intgcd and intlcm treat 0 as 1.
  - const has a minimum length.""",
}
