"""Time the expansion, or the gcd, of one million-digit pair. Both print the pair's gcd."""

import sys
import time

import gmpy2

from ijuconsole.core.euclid import expand
from ijuconsole.core.matrices import term_product

state = gmpy2.random_state(1)
a, b = (gmpy2.mpz_urandomb(state, 3_321_928) for _ in range(2))
start = time.perf_counter()
result = gmpy2.gcd(a, b) if sys.argv[1] == "gcd" else expand(a, b)
print(time.perf_counter() - start, file=sys.stderr)
if sys.argv[1] != "gcd":
    p, _, q, _ = term_product(result)
    result = a // p if p * b == q * a else 0
print(result)
