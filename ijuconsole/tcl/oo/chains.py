"""The methods that a call passes through, in order.

Filters come first, then what is mixed in, then the object's own method, then its classes from the
most specific. A method that is met twice counts only at its last place. The first definition of
a name that is met on the way down decides whether it is exported.
"""

from collections.abc import Iterator
from typing import NamedTuple

from ...values import Value
from .model import Class, Definitions, Method, Object

_MOST_CHAINS = 1000  # for one class; an `unknown` method may be sent any number of names
# How a call is made.
PUBLIC, PRIVATE, SPECIAL = "public", "private", "special"


class Step(NamedTuple):
    method: Method
    filter_of: Definitions | None = None  # who declared the method to be a filter


class Chain(NamedTuple):
    steps: list[Step]
    is_unknown: bool  # it ends in `unknown`, which is given the name that was sent
    skips_filters: bool  # it is for a call that a filter made
    has_filters: bool  # whether or not it skips them
    epoch: int

    def described(self) -> list[Value]:
        """As `info object call` shows it."""
        return [
            [
                "filter" if filter_of else "unknown" if self.is_unknown else "method",
                method.name,
                method.declarer.name if isinstance(method.declarer, Class) else "object",
                method.kind,
            ]
            for method, filter_of in self.steps
        ]


def chain_of(target: Object, name: str | None, way: str) -> Chain:
    """The chain for a call of an object. With no name, it is that of `unknown`."""
    chains, key = (target.own or target.cls).chains, (name, way, target.is_filtering)
    chain: Chain | None = chains.get(key)
    if chain is None or chain.epoch != target.system.epoch:
        if len(chains) > _MOST_CHAINS:
            chains.clear()
        chain = chains[key] = build_chain(target.cls, target.own, name, way, target.is_filtering)
    return chain


def build_chain(
    cls: Class, own: Definitions | None, name: str | None, way: str, skips_filters: bool = False
) -> Chain:
    filters: dict[Method, Definitions] = {}
    if way != SPECIAL and not skips_filters:
        for filter_name, declarer in _filters(cls, own):
            for method in _implementations(cls, own, filter_name, PRIVATE):
                filters[method] = filters.pop(method, declarer)
    methods = [] if name is None else _implementations(cls, own, name, way)
    is_unknown = not methods and way != SPECIAL
    if is_unknown:
        methods = _implementations(cls, own, "unknown", PRIVATE)
    steps = [*map(Step._make, filters.items()), *map(Step, methods)] if methods else []
    return Chain(
        steps, is_unknown, skips_filters, skips_filters or bool(filters), cls.owner.system.epoch
    )


def _implementations(cls: Class, own: Definitions | None, name: str, way: str) -> list[Method]:
    must_be_public = way == PUBLIC
    found: list[tuple[Method, bool]] = []  # each with whether a mixin led to it
    if own and way != SPECIAL:
        method = own.methods.get(name)
        if method and must_be_public and not method.is_public:
            return []
        must_be_public &= method is None
        for mixin in own.mixins:
            found += _inherited(mixin, name, way, must_be_public, True)
        found += [(method, False)] if method else []
    found += _inherited(cls, name, way, must_be_public, False)
    found.sort(key=lambda pair: not pair[1])
    return list(dict.fromkeys(method for method, _ in reversed(found) if method.kind))[::-1]


def _inherited(
    cls: Class, name: str, way: str, must_be_public: bool, is_mixed: bool
) -> Iterator[tuple[Method, bool]]:
    for mixin in cls.mixins:
        yield from _inherited(mixin, name, way, must_be_public, True)
    if method := (cls.special if way == SPECIAL else cls.methods).get(name):
        if must_be_public and not method.is_public:
            return
        must_be_public = False
        yield method, is_mixed
    for superclass in cls.superclasses:
        yield from _inherited(superclass, name, way, must_be_public, is_mixed)


def _filters(cls: Class, own: Definitions | None) -> Iterator[tuple[str, Definitions]]:
    """The names of the filters, with who declares them. Of the classes, only the first counts."""
    declarers: list[Definitions] = []
    if own:
        declarers += [each for mixin in own.mixins for each in mixin.ancestry()]
        declarers.append(own)
    inherited = sorted(_paths(cls, False), key=lambda pair: not pair[1])
    declarers += [each for each, _ in inherited]
    seen: set[str] = set()
    for declarer in declarers:
        for name in declarer.filters:
            if declarer is own or name not in seen:
                yield name, declarer
            if declarer is not own:
                seen.add(name)


def _paths(cls: Class, is_mixed: bool) -> Iterator[tuple[Class, bool]]:
    for mixin in cls.mixins:
        yield from _paths(mixin, True)
    yield cls, is_mixed
    for superclass in cls.superclasses:
        yield from _paths(superclass, is_mixed)


def method_names(cls: Class, own: Definitions | None, way: str) -> list[str]:
    """The sorted names of all the methods that can be called in this way."""
    declarers: list[Definitions] = [own] if own else []
    for each in (cls, *(own.mixins if own else ())):
        declarers += each.ancestry()
    methods = [method for declarer in declarers for method in declarer.methods.values()]
    is_public = {method.name: method.is_public for method in reversed(methods)}
    names = {method.name for method in methods if method.kind}
    return sorted(name for name in names if way == PRIVATE or is_public[name])
