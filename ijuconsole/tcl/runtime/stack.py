"""How deeply scripts may nest before the C stack would overflow, which no Python can survive."""

import sys

from ...core.plumbing.limits import MAX_NESTING

_USUAL_BYTES = 8 << 20


def _share_of_usual() -> float:
    if sys.platform == "win32":
        return 1 / 4
    if sys.platform == "emscripten":
        return 1 / 8
    import resource

    size = resource.getrlimit(resource.RLIMIT_STACK)[0]
    return min(size / _USUAL_BYTES, 1) if size > 0 else 1


_SHARE = _share_of_usual()
# A Tcl call takes several Python frames. This many still fit in the usual stack.
PYTHON_FRAMES = int(20 * MAX_NESTING * _SHARE)
# A callback, as from a sort, may use much more of the stack than its Python frames show.
MOST_CALLBACKS = int(500 * _SHARE)
