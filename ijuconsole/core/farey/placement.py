"""The distance from a random point of [0, 1] to the Farey series of order N.

Measured in units of 1/N^2 and called tau, it has a limiting law as N grows. These figures are for
drawing, and so are floats.
"""

import math
from itertools import accumulate, pairwise
from typing import NamedTuple

from ..plumbing import work

_SECONDS_PER_ORDER_AND_BIN = 2e-6


class Placement(NamedTuple):
    densities: list[float]  # of tau, averaged over each bin
    mean: float  # of the distance itself


def measure(order: int, bin_width: float, bins: int) -> Placement:
    """The law at one order, summed over every gap of the series; nothing is sampled.

    Across a gap the distance rises evenly to half the gap's length and falls back, so the gap adds
    2/N^2 to the density at each tau below that peak. A gap is 1/(s*t) for coprime s <= t <= N with
    s + t > N. Möbius inversion drops "coprime", and then the sums over s are harmonic numbers.
    """
    from flint import fmpz

    work.expect(order * bins * _SECONDS_PER_ORDER_AND_BIN)
    harmonic, squares = (
        [0.0, *accumulate(s**-power for s in range(1, order + 1))] for power in (1, 2)
    )
    capped = [0.0] * (bins + 1)  # at i, the sum of the peaks in bins, each cut off at i
    mean = 0.0
    signs = {d: int(fmpz(d).moebius_mu()) for d in range(1, order + 1)}
    for divisor in filter(signs.get, signs):
        sign = signs[divisor]
        reach = order // divisor
        for t in range(reach // 2 + 1, reach + 1):
            before = reach - t  # s runs from before + 1 to t
            gap_times_s = 1 / (t * divisor**2)
            mean += sign * gap_times_s**2 / 4 * (squares[t] - squares[before])
            peak_times_s = order**2 * gap_times_s / 2 / bin_width
            for cap in range(1, bins + 1):
                last_cut = min(max(before, int(peak_times_s / cap)), t)
                whole = peak_times_s * (harmonic[t] - harmonic[last_cut])
                capped[cap] += sign * (cap * (last_cut - before) + whole)
    mirrored = 2 if order > 1 else 1
    densities = [2 * mirrored * max(high - low, 0) / order**2 for low, high in pairwise(capped)]
    return Placement(densities, mirrored * mean)


def limiting_density(tau: float) -> float:
    """Ashley's Eq. 4.49, with the logarithms of 2*tau and 4*tau that make its integral 1."""
    if tau <= 0.5:
        return 6 / math.pi**2
    if tau <= 2:
        return 6 / (math.pi**2 * tau) * (1 + math.log(2 * tau) - tau)
    roots = math.sqrt(tau) + math.sqrt(tau - 2)
    return 3 / (math.pi**2 * tau) * (2 * math.log(4 * tau / roots**2) - 4 / roots**2)


def limiting_mean(order: int) -> float:
    """The leading term of the mean distance (Eq. 4.52). What it leaves out is O(1/N^2)."""
    return 3 / math.pi**2 * math.log(order) / order**2
