"""The commands of the Iju tool set that are not arithmetic."""

from zlib import crc32

from ijuconsole import __version__
from ijuconsole.core.errors import IjuError, UsageError, excerpt
from ijuconsole.registry import verb
from ijuconsole.values import Value

from .arguments import Integer
from .words import File, Flag, Text

_MODULUS = 2**31 - 1
_MULTIPLIER = 16807
FIRST_SEED = 1578127215
_seed = FIRST_SEED

_CREDITS = (
    "David T. Ashley: the Iju tool set, and its book's chapters on Farey series and continued"
    " fractions",
    "John Ousterhout and the Tcl community: the Tcl language",
    "R. W. Gosper: continued fraction arithmetic; Ilan Vardi: its account in Code and Pseudo Code",
    "L. M. Milne-Thomson: convergents as products of matrices",
    "GMP, through gmpy2: integers and fractions",
    "FLINT and Arb, through python-flint: certified real numbers, factoring and polynomials",
    "mpmath: the search for closed forms",
    "prompt_toolkit and Pygments: the console",
    "platformdirs, tabulate and matplotlib: folders, tables and picture files",
)


@verb("crc32", pure=False, usage="FILE | -string TEXT")
def checksum(file: File | None = None, *, string: Text | None = None) -> Value:
    """The CRC-32 of a file, or of a text in UTF-8.

    % crc32 -string 123456789
    0xCBF43926
    """
    if file is not None and string is None:
        return f"0x{_crc_of_file(file):08X}"
    if string is not None and file is None:
        return f"0x{crc32(string.encode(errors='surrogatepass')):08X}"
    raise UsageError('wrong # args: should be "crc32 FILE" or "crc32 -string TEXT"')


def _crc_of_file(path: str) -> int:
    crc = 0
    try:
        with open(path, "rb") as file:
            while block := file.read(1 << 20):
                crc = crc32(block, crc)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or str(error)
        raise IjuError(f'couldn\'t read "{excerpt(path)}": {reason.lower()}') from None
    return crc


@verb("rngPwrResRndA", pure=False)
def power_residue(n: Integer | None = None) -> Value:
    """The power residue random number generator: N * 16807 mod (2^31 - 1).

    Without N it returns its seed, which starts at 1578127215, and then advances the seed.

    % rngPwrResRndA 1
    16807
    """
    global _seed
    if n is not None:
        return n * _MULTIPLIER % _MODULUS
    current, _seed = _seed, _seed * _MULTIPLIER % _MODULUS
    return current


@verb("vcinfo", usage="-ijutoolsversion")
def vcinfo(*, ijutoolsversion: Flag) -> Value:
    """The version of ijuconsole.

    % string match v* [vcinfo -ijutoolsversion]
    1
    """
    return f"v{__version__}"


@verb("credits")
def credit_lines(text: Text = "") -> Value:
    """The works and libraries that ijuconsole builds on; with TEXT, the lines that hold it.

    % credits gmpy2
    GMP, through gmpy2: integers and fractions
    """
    return "\n".join(line for line in _CREDITS if text.casefold() in line.casefold())
