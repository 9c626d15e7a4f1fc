"""The names that a C function of ours cannot have."""

import re

from ..core.errors import IjuError, excerpt

_KEYWORDS = """alignas alignof asm auto bool break case char const constexpr continue default do
    double else enum extern false float for goto if inline int long main nullptr register restrict
    return short signed sizeof static static_assert struct switch thread_local true typedef typeof
    typeof_unqual union unsigned void volatile while linux unix i386 AVR"""
# Compilers know these without any header, and refuse or warn of another type for them.
_MATHEMATICS = """c?a?(cos|sin|tan)h? atan2 c?(exp|log|log10|pow|sqrt|abs) carg cimag conj cproj
    creal cbrt ceil copysign drem erfc? exp(2|10|m1) fabs fdim finite floor fma fmax fmin fmod frexp
    [lt]?gamma hypot ilogb is(inf|nan) [jy][01n] ldexp l?l?(rint|round) log(1p|2|b) modf nan
    nearbyint next(after|toward) pow10 remainder remquo roundeven scalbl?n scalb signbit significand
    sincos trunc"""
_LIBRARY = """abort (aligned_|c|m|re)alloc alloca b(cmp|copy|zero) d?c?gettext exec[lv][ep]? exit
    fe(clear|hold|raise|test)except fe[gs]et(env|exceptflag|round) feupdateenv ffs(l|ll|imax)? fork
    (f?put[cs]|putchar|fwrite|f?printf)(_unlocked)? free (imax|ll?)abs r?index isascii
    isw?(alnum|alpha|blank|cntrl|digit|graph|lower|print|punct|space|upper|xdigit)
    l?gamma[fl]?_r mem(chr|cmp|p?cpy|move|set) posix_memalign st[pr]n?cpy
    str(n?(casecmp|cat|cmp|dup|len)|r?chr|c?spn|fmon|ftime|pbrk|str) toascii tow?(lower|upper)
    v?(f|s|sn)?(printf|scanf)"""
# The usual headers define these, and a header of ours is included beside them.
_MACROS = """NULL EOF assert errno offsetof std(in|out|err) (s?size|ptrdiff|wchar)_t FILE
    va_(list|start|arg|copy|end)"""
# What <stdint.h> defines or keeps for later.
_STDINT = (
    r"u?int\w*_t U?INT\w*_(MIN|MAX|WIDTH|C) (PTRDIFF|SIG_ATOMIC|SIZE|WCHAR|WINT)_(MIN|MAX|WIDTH)"
)


def _either(patterns: str) -> str:
    return f"({'|'.join(patterns.split())})"


def check_c_name(name: str) -> str:
    problems = {
        r"(?![A-Za-z_]\w*\Z).*": "a name is made of the letters A to Z, digits and _, and starts"
        " with a letter",
        _either(_KEYWORDS): "the language or its compilers keep it",
        rf"_\w*|{_either(_STDINT)}|{_either(_MACROS)}": "the standard keeps it",
        rf"{_either(_MATHEMATICS)}(l|f(16|32|64|128)?x?|d(32|64|128))?|{_either(_LIBRARY)}": "the"
        " C library has it",
    }
    for pattern, problem in problems.items():
        if re.fullmatch(pattern, name, re.ASCII | re.DOTALL):
            raise IjuError(f'"{excerpt(name)}" cannot be the name of a C function: {problem}')
    return name
