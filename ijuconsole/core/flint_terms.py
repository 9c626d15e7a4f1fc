"""FLINT's expansion of a fraction, which python-flint ships but does not wrap.

Calling it through ctypes relies on how FLINT 3 lays out a number. So it is used only with that
version, on a 64-bit machine, and after a test; otherwise `euclid` does the work itself.
"""

import ctypes
import mmap
import sys
from collections.abc import Callable
from functools import cache, partial

import flint
from gmpy2 import mpz

# An fmpz is one word: the number itself if it is below this in size, and else a tagged pointer.
_TAGGED = 1 << 62
_WORD_BYTES = 8
_Fraction = ctypes.c_int64 * 2
_ADDRESS, _COUNT = ctypes.c_void_p, ctypes.c_int64
_SIGNATURES = {
    "fmpq_get_cfrac": (_COUNT, _ADDRESS, _ADDRESS, _ADDRESS, _COUNT),
    "fmpq_cfrac_bound": (_COUNT, _ADDRESS),
    "fmpz_set_str": (ctypes.c_int, _ADDRESS, ctypes.c_char_p, ctypes.c_int),
    "fmpz_get_str": (_ADDRESS, ctypes.c_char_p, ctypes.c_int, _ADDRESS),
    "fmpz_sizeinbase": (ctypes.c_size_t, _ADDRESS, ctypes.c_int),
    "_fmpz_clear_mpz": (None, _COUNT),
}
_TEST_TERMS = [2, 1, _TAGGED - 1, _TAGGED, 3**100, *range(1, 200)]


@cache
def expander() -> Callable[[mpz, mpz], list[int]] | None:
    """A function from a > b > 0 to all the terms of a/b, if FLINT's can be trusted here."""
    if not flint.__FLINT_VERSION__.startswith("3.") or ctypes.sizeof(_ADDRESS) != _WORD_BYTES:
        return None
    try:
        library = ctypes.PyDLL(sys.modules[flint.fmpq.__module__].__file__)
        for name, (result, *arguments) in _SIGNATURES.items():
            function = getattr(library, name)
            function.restype, function.argtypes = result, arguments
    except (OSError, AttributeError):
        return None
    a, b = mpz(1), mpz(0)
    for term in reversed(_TEST_TERMS):
        a, b = term * a + b, a
    return partial(_expand, library) if _expand(library, 6 * a, 6 * b) == _TEST_TERMS else None


def _expand(library: ctypes.CDLL, a: mpz, b: mpz) -> list[int]:
    fraction, rest = _Fraction(0, 1), _Fraction(0, 1)
    try:
        for place, part in enumerate((a, b)):
            address = ctypes.byref(fraction, place * _WORD_BYTES)
            library.fmpz_set_str(address, format(part, "x").encode(), 16)
        most = library.fmpq_cfrac_bound(fraction)
        # A mapping is zeros, and takes memory only where terms are written.
        words = (ctypes.c_int64 * most).from_buffer(mmap.mmap(-1, most * _WORD_BYTES))
        count = library.fmpq_get_cfrac(words, rest, fraction, most)
        terms: list[int] = memoryview(words).cast("B").cast("q")[:count].tolist()
        if max(terms) >= _TAGGED:
            return [term if term < _TAGGED else _taken(library, term) for term in terms]
        return terms
    finally:
        for word in (*fraction, *rest):
            if word >= _TAGGED:
                library._fmpz_clear_mpz(word)


def _taken(library: ctypes.CDLL, word: int) -> mpz:
    """The value of a tagged word, which is then freed."""
    number = ctypes.byref(ctypes.c_int64(word))
    text = ctypes.create_string_buffer(library.fmpz_sizeinbase(number, 16) + 2)
    library.fmpz_get_str(text, 16, number)
    library._fmpz_clear_mpz(word)
    return mpz(text.value.decode(), 16)
