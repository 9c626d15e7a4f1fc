"""A verb's advice on its result, which only the prompt shows. The value itself stays as it is."""

from collections.abc import Callable

from .text import Value

_latest: list[tuple[Value, Callable[[], str | None]]] = []


def offer(value: Value, advise: Callable[[], str | None]) -> None:
    """`advise` is called only if this very value is the next to be shown."""
    _latest[:] = [(value, advise)]


def advice_for(value: Value) -> str | None:
    offered, advise = _latest.pop() if _latest else (None, None)
    return advise() if advise and offered is value else None
