"""Time the expansion, or the gcd, of one million-digit fraction. Each way prints the fraction."""

import sys
import time

import gmpy2

from ijuconsole import cf_terms
from ijuconsole.core.euclid import expand
from ijuconsole.core.matrices import term_product
from ijuconsole.core.rationals import python_fraction

state = gmpy2.random_state(1)
a, b = (gmpy2.mpz_urandomb(state, 3_321_928) for _ in range(2))
common = gmpy2.gcd(a, b)
a, b = a // common, b // common
fraction = python_fraction(a, b)
ways = {
    "gcd": lambda: gmpy2.gcd(a, b),
    "expand": lambda: expand(a, b),
    "cf_terms": lambda: cf_terms(fraction),
}
start = time.process_time()
result = ways[sys.argv[1]]()
print(time.process_time() - start, file=sys.stderr)
if sys.argv[1] != "gcd":
    a, _, b, _ = term_product(result)
print(f"{a:x}/{b:x}")
