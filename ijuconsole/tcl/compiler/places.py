"""Where the variables of a unit live.

In a proc that needs no frame, a scalar that is always set before it is read is a Python local, and
may have a known type. Any other variable is a `Var`, which a Python local holds. The compiler
starts out hopeful and notes in the `Plan` what it had to give up; a stale plan means another pass.
"""

import ast
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from ..runtime.ownership import SOLE, SOLE_LOCAL, getrefcount
from ..runtime.updates import copy_dict, copy_list
from ..runtime.variables import FAULTS
from .code import VARIABLE, Code, Node, Site, Val

if TYPE_CHECKING:
    from ... import sites
    from .units import Unit


class Plan:
    def __init__(self, framed: bool) -> None:
        self.framed = framed
        self.boxed: set[str] = set()
        self.kinds: dict[str, type | None] = {}
        self.typed = True  # whether to go on guessing at types
        self.stale = False
        self.sites: dict[object, sites.Site | None] = {}  # so that a verb is asked only once


class Place:
    """A variable or an element, as something to load from and store to."""

    def __init__(self, code: Code, name: str, holder: Node, key: Val | None = None) -> None:
        self.code = code
        self.name = name
        self.holder = holder  # the `Var`
        self.key = key

    def node(self, action: str = "read") -> Node:
        code = self.code
        outer, code.at = code.at, code.position(Site(code.site.calls, (action, self.name)))
        if self.key is None:
            node = code.attribute(self.holder, "value")
        else:
            node = code.item(code.attribute(self.holder, "elements"), self.key)
        code.at = outer
        return node

    def load(self) -> Val:
        return Val(self.node())

    def target(self, kind: type | None = None, action: str = "set") -> Node:
        """The node for a store of a value of this kind."""
        self.code.stores += 1
        return self.node(action)

    def store(self, value: Val, action: str = "set") -> None:
        self.code.assign(self.target(value.kind, action), value)

    def report_write(self) -> None:
        """Run any traces that were added after the code which has just written was compiled."""
        code = self.code
        name = self.name if self.key is None else code.formatted([self.name, "(", self.key, ")"])
        code.evaluate(code.method(code.name("frame"), "written", name, ""))

    def load_or(self, default: object) -> Val:
        """The value, or `default` if there is none."""
        code = self.code
        temporary = code.temporary(held=False)
        with code.block() as attempt:
            code.assign(temporary, self.node())
        with code.block() as failure:
            code.assign(temporary, default)
        code.attempt(attempt, (FAULTS, failure))
        return Val(temporary)

    def ensure(self) -> None:
        """Make it empty if it is not set."""
        code = self.code
        with code.block() as attempt:
            code.evaluate(self.node())
        with code.block() as failure:
            self.store(code.value(""))
        code.attempt(attempt, (FAULTS, failure))

    def own(self, kind: type) -> Node:
        """Make it the sole holder of a list or a dict, and return the node that loads that."""
        code, node = self.code, self.node()
        with code.block() as copy:
            self.store(Val(code.call(copy_list if kind is list else copy_dict, node)))
        code.branch(code.unary("not", code.all_of(is_owned(code, node, kind))), copy)
        return node


class Local(Place):
    """A variable that is a Python local."""

    def __init__(self, places: "Places", name: str) -> None:
        super().__init__(places.code, name, places.identifier(name))
        self._places = places

    def node(self, action: str = "read") -> Node:
        return self.holder

    def load(self) -> Val:
        return Val(self.holder, self._places.note_read(self.name))

    def target(self, kind: type | None = None, action: str = "set") -> Node:
        self._places.note_store(self.name, kind)
        return super().target(kind, action)

    def load_or(self, default: object) -> Val:
        return self.load()

    def ensure(self) -> None:
        pass


def is_owned(code: Code, node: Node, kind: type) -> list[Node]:
    sole = SOLE_LOCAL if type(node) is ast.Name else SOLE
    return [*code.has_type(kind, node), code.compare(code.call(getrefcount, node), "==", sole)]


class Places:
    def __init__(self, code: Code, unit: "Unit", plan: Plan) -> None:
        self.code = code
        self.unit = unit
        self.plan = plan
        self.identifiers: dict[str, str] = {}
        self.assigned: set[str] = set()  # on every way to the code being compiled
        self.links: set[str] = set()
        self.linked_first: set[str] = set()  # these are never a plain `Var`
        self.conditional = 0  # how many branches and loops lie around the code being compiled
        self._used_as_local: set[str] = set()
        self._read: set[str] = set()

    def identifier(self, name: str) -> Node:
        return self.code.name(
            self.identifiers.setdefault(name, f"{VARIABLE}{len(self.identifiers)}")
        )

    def is_boxed(self, name: str) -> bool:
        return self.plan.framed or name in self.plan.boxed

    def box(self, name: str) -> Node:
        """The node for the `Var` of an unqualified name."""
        self.plan.boxed.add(name)
        self.plan.stale |= name in self._used_as_local
        return self.identifier(name)

    def note_read(self, name: str) -> type | None:
        self._read.add(name)
        return self.plan.kinds.get(name) if self.plan.typed else None

    def note_store(self, name: str, kind: type | None) -> None:
        self.assigned.add(name)
        if self.plan.kinds.setdefault(name, kind) not in (kind, None):
            self.plan.kinds[name] = None
            self.plan.stale |= self.plan.typed and name in self._read

    def holder(self, name: str, action: str | None) -> Node:
        """The node for the `Var` of any name. Only for an `action` is that created, and simple."""
        if "::" not in name and not self.unit.in_namespace:
            return self.box(name)
        if var := self.unit.fixed_variable(name):
            return self.code.node(var)
        found = Val(self.code.method(self.unit.home(), "variable", name, action))
        return (self.code.spill(found, held=False) if action else found).node

    def place(self, name: str, key: Val | None, action: str | None, reads: bool = True) -> Place:
        """A variable or an element. Say whether it `reads`, or is just set."""
        plain = key is None and "::" not in name and not self.is_boxed(name)
        if plain and (name in self.assigned or not reads):
            self._used_as_local.add(name)
            return Local(self, name)
        return Place(self.code, name, self.holder(name, action), key)

    @contextmanager
    def maybe(self) -> Iterator[set[str]]:
        """Around code that may not run. Gives the names that are assigned if it does."""
        before, self.assigned = self.assigned, set(self.assigned)
        self.conditional += 1
        yield self.assigned
        self.conditional -= 1
        self.assigned = before
