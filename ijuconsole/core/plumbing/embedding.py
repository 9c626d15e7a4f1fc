"""Running inside another Python program, which has threads and settings of its own."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from threading import RLock

import gmpy2

from .limits import MAX_NESTING
from .settings import Settings, settings

_PYTHON_FRAMES = 20 * MAX_NESTING
_turn = RLock()
_in_force = Settings()  # where the values of `settings` go when another's are put in their place


def _free_the_turn() -> None:
    """The thread that held it may not exist in a forked child."""
    global _turn
    _turn = RLock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_free_the_turn)


@contextmanager
def embedded(own: Settings | None = None) -> Iterator[None]:
    """Surround each call from a host program with this. It may be nested.

    Threads take turns, since FLINT's precision, `settings`, `work.state` and the caches are global;
    making them local to a thread would slow every verb, and the GIL leaves little to gain. The
    host's gmpy2 context, recursion limit and FLINT threads do not apply inside, and are as they
    were afterwards. With `own`, those are the settings inside, and `config` changes only them.
    """
    with _turn, gmpy2.context():
        frames = sys.getrecursionlimit()
        flint = getattr(sys.modules.get("flint"), "ctx", None)
        threads = flint.threads if flint else 1
        outer = _in_force
        try:
            _switch_to(own or outer)
            sys.setrecursionlimit(max(frames, _PYTHON_FRAMES))
            if flint and threads > 1:
                flint.threads = 1  # a forked worker would wait on the pool for ever
            yield
        finally:
            _switch_to(outer)
            sys.setrecursionlimit(frames)
            if flint and threads > 1:
                flint.threads = threads


def _switch_to(other: Settings) -> None:
    global _in_force
    if other is not _in_force:
        vars(_in_force).update(vars(settings))
        vars(settings).update(vars(other))
        _in_force = other
