"""The functions of `calc`. Each is one `nodes.Function`, in the `ENTRIES` of a module below."""

from collections.abc import Iterator, Mapping
from functools import cache
from importlib import import_module

from ..nodes import Function
from .discrete import whole as whole

_MODULES = (".discrete", ".exponential", ".circular", ".gamma", ".special", "...cf.minkowski")


@cache
def _entries(module: str) -> dict[str, Function]:
    return {each.name: each for each in import_module(module, __name__).ENTRIES}


class _Table(Mapping[str, Function]):
    """By name. A module is imported only when the search for a name reaches it."""

    def __getitem__(self, name: str) -> Function:
        for module in _MODULES:
            if name in _entries(module):
                return _entries(module)[name]
        raise KeyError(name)

    def __iter__(self) -> Iterator[str]:
        return (name for module in _MODULES for name in _entries(module))

    def __len__(self) -> int:
        return sum(len(_entries(module)) for module in _MODULES)


FUNCTIONS = _Table()
