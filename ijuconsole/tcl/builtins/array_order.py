"""The order in which tclsh lists the keys of an array.

Tcl promises no order, yet much that scripts print depends on it, as do ties after a sort.
"""

from collections.abc import Collection
from functools import lru_cache

_FIRST_BUCKETS = 4
_LOAD = 3  # keys to a bucket, at which tclsh's table grows
_GROWTH = 4
# No one reads a longer listing, and working out its order would cost more than using it.
_MOST_KEYS = 3000
_LONGEST_KEY = 200


@lru_cache(maxsize=4 * _MOST_KEYS)
def _hash(key: str) -> int:
    total = 0
    for byte in key.encode("utf-8", "surrogatepass"):
        total = (total * 9 + byte) & 0xFFFF
    return total


def in_table_order(keys: Collection[str]) -> list[str]:
    """The keys as tclsh has them, if it was given them in this order and never had others."""
    if len(keys) > _MOST_KEYS or max(map(len, keys), default=0) > _LONGEST_KEY:
        return list(keys)
    return list(_replayed(tuple(keys)))


@lru_cache(maxsize=16)
def _replayed(keys: tuple[str, ...]) -> list[str]:
    """A key goes to the front of its bucket, both when it is new and when the table grows."""
    order: list[int] = []
    hashes, buckets = list(map(_hash, keys)), _FIRST_BUCKETS
    while True:
        order += range(len(order), min(buckets * _LOAD, len(keys)))
        order.reverse()
        order.sort(key=[each % buckets for each in hashes[: len(order)]].__getitem__)
        if len(order) < buckets * _LOAD:
            return [keys[place] for place in order]
        buckets *= _GROWTH
