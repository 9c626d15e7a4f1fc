"""The distance from a random point of [0, 1] to the Farey series of order N.

Measured in units of 1/N^2 and called tau, it has a limiting law as N grows. These figures are for
drawing, and so are floats.
"""

import math
from itertools import accumulate
from typing import NamedTuple

from .. import work

_SECONDS_PER_SQUARED_ORDER = 1.5e-7


class Placement(NamedTuple):
    densities: list[float]  # of tau, averaged over each bin
    mean: float  # of the distance itself


def measure(order: int, bin_width: float, bins: int) -> Placement:
    """The law at one order, summed over every gap of the series; nothing is sampled.

    Across a gap the distance rises evenly to half the gap's length and falls back, so the gap adds
    2/N^2 to the density at each tau below that peak.
    """
    work.expect(order**2 * _SECONDS_PER_SQUARED_ORDER)
    peaks, parts, mean = [0] * (bins + 1), [0.0] * (bins + 1), 0.0
    for larger in range(order // 2 + 1, order + 1):
        work.progress("measuring the gaps", (2 * larger / order - 1) ** 2)
        # Neighbours' denominators are the coprime pairs whose sum passes the order.
        for smaller in range(order - larger + 1, larger + 1):
            if math.gcd(smaller, larger) == 1:
                gap = 1 / (smaller * larger)
                full_bins, part = divmod(min(order**2 * gap / 2 / bin_width, bins), 1)
                peaks[int(full_bins)] += 1
                parts[int(full_bins)] += part
                mean += gap * gap / 4
    mirrored = 2 if order > 1 else 1
    past = list(accumulate(reversed(peaks[1:])))[::-1]
    densities = [2 * mirrored * (past[i] + parts[i]) / order**2 for i in range(bins)]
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
