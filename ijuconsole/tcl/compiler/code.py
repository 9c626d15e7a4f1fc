"""Building Python's syntax tree. A node's line number is the index of its `Site`."""

import ast
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

from ..runtime.errors import Signal
from ..syntax.tree import Call

Node = ast.expr
Block = list[ast.stmt]

_LOAD, _STORE = ast.Load(), ast.Store()
_OPERATORS: dict[str, Any] = {
    "+": ast.Add(),
    "-": ast.Sub(),
    "*": ast.Mult(),
    "/": ast.Div(),
    "//": ast.FloorDiv(),
    "%": ast.Mod(),
    "**": ast.Pow(),
    "<<": ast.LShift(),
    ">>": ast.RShift(),
    "&": ast.BitAnd(),
    "|": ast.BitOr(),
    "^": ast.BitXor(),
    "==": ast.Eq(),
    "!=": ast.NotEq(),
    "<": ast.Lt(),
    "<=": ast.LtE(),
    ">": ast.Gt(),
    ">=": ast.GtE(),
    "is": ast.Is(),
    "in": ast.In(),
}
_UNARY: dict[str, Any] = {"-": ast.USub(), "+": ast.UAdd(), "~": ast.Invert(), "not": ast.Not()}
# The first letter of a generated name tells what it is.
TEMPORARY, VARIABLE, CONSTANT = "T", "V", "C"


class Site(NamedTuple):
    """What a piece of code stands for, should it raise."""

    calls: tuple[Call, ...]  # innermost first
    access: tuple[str, str] | None = None  # what is done to which variable


class Val(NamedTuple):
    """Code that gives a Tcl value. `kind` is int (a small one), float or str, if that is known."""

    node: Node
    kind: type | None = None

    @property
    def is_constant(self) -> bool:
        return type(self.node) is ast.Constant

    @property
    def constant(self) -> Any:
        return self.node.value if type(self.node) is ast.Constant else None

    @property
    def is_simple(self) -> bool:
        """Whether evaluating it again is cheap and has no effect."""
        node = self.node
        return type(node.value if type(node) is ast.Attribute else node) in (ast.Name, ast.Constant)

    @property
    def is_local(self) -> bool:
        return type(self.node) is ast.Name and self.node.id[0] == VARIABLE

    @property
    def is_stable(self) -> bool:
        """Whether no later command can change it."""
        return type(self.node) in (ast.Name, ast.Constant) and not self.is_local


def elements_of(items: Val, count: int) -> list[Node] | None:
    """The code for each element, if a value is built as a list of exactly so many."""
    node = items.node
    if type(node) is not ast.List or any(type(each) is ast.Starred for each in node.elts):
        return None
    return node.elts if len(node.elts) == count else None


class Code:
    """Wherever a method takes a node, it also takes the Python object that the node would give."""

    def __init__(self) -> None:
        self.globals: dict[str, Any] = {"__builtins__": {}}
        self.sites = [Site(()), Site(())]
        self.at: dict[str, Any] = {"lineno": 1, "col_offset": 0}
        self.statements: Block = []
        self.stores = 0  # how many changes to variables have been compiled
        self.calls = 0  # and how many calls that may change those that are not Python locals
        self._names: dict[int, str] = {}
        self._temporaries = 0
        self._held: list[str] = []

    # Positions

    @property
    def site(self) -> Site:
        site: Site = self.sites[self.at["lineno"]]
        return site

    def position(self, site: Site) -> dict[str, Any]:
        self.sites.append(site)
        return {"lineno": len(self.sites) - 1, "col_offset": 0}

    @contextmanager
    def inside(self, *calls: Call) -> Iterator[None]:
        outer, self.at = self.at, self.position(Site(calls))
        yield
        self.at = outer

    # Expressions

    def node(self, thing: Any) -> Node:
        if type(thing) is Val:
            return thing.node
        if isinstance(thing, ast.expr):
            return thing
        if thing is None or type(thing) in (int, str, float, bool):
            return ast.Constant(thing, **self.at)
        name = self._names.get(id(thing))
        if name is None:
            name = self._names[id(thing)] = self.new_global(thing)
        return self.name(name)

    def new_global(self, value: object) -> str:
        name = f"{CONSTANT}{len(self.globals)}"
        self.globals[name] = value
        return name

    def value(self, constant: object) -> Val:
        return Val(
            self.node(constant), type(constant) if type(constant) in (int, str, float) else None
        )

    def nodes(self, things: Sequence[Any]) -> list[Node]:
        return [self.node(thing) for thing in things]

    def name(self, name: str) -> ast.Name:
        return ast.Name(name, _LOAD, **self.at)

    def call(self, function: Any, *arguments: Any) -> Node:
        return ast.Call(self.node(function), self.nodes(arguments), [], **self.at)

    def attribute(self, owner: Any, name: str) -> Node:
        return ast.Attribute(self.node(owner), name, _LOAD, **self.at)

    def method(self, owner: Any, name: str, *arguments: Any) -> Node:
        return self.call(self.attribute(owner, name), *arguments)

    def item(self, container: Any, key: Any) -> Node:
        return ast.Subscript(self.node(container), self.node(key), _LOAD, **self.at)

    def slice(self, start: Any, stop: Any) -> Node:
        return ast.Slice(self.node(start), self.node(stop), None, **self.at)

    def list_of(self, items: Sequence[Any]) -> Node:
        return ast.List(self.nodes(items), _LOAD, **self.at)

    def dict_of(self, keys: Sequence[Any], values: Sequence[Any]) -> Node:
        return ast.Dict([*self.nodes(keys)], self.nodes(values), **self.at)

    def tuple_of(self, items: Sequence[Any]) -> Node:
        return ast.Tuple(self.nodes(items), _LOAD, **self.at)

    def starred(self, items: Any) -> Node:
        return ast.Starred(self.node(items), _LOAD, **self.at)

    def formatted(self, parts: Sequence[Any]) -> Node:
        fields = [
            node
            if type(Val(node).constant) is str
            else ast.FormattedValue(node, -1, None, **self.at)
            for node in self.nodes(parts)
        ]
        return ast.JoinedStr(fields, **self.at)

    def binary(self, left: Any, symbol: str, right: Any) -> Node:
        return ast.BinOp(self.node(left), _OPERATORS[symbol], self.node(right), **self.at)

    def unary(self, symbol: str, operand: Any) -> Node:
        return ast.UnaryOp(_UNARY[symbol], self.node(operand), **self.at)

    def compare(self, first: Any, *chain: Any) -> Node:
        """A comparison: the chain has symbols and operands by turns."""
        symbols = [_OPERATORS[symbol] for symbol in chain[::2]]
        return ast.Compare(self.node(first), symbols, self.nodes(chain[1::2]), **self.at)

    def either(self, first: Any, second: Any) -> Node:
        return ast.BoolOp(ast.Or(), self.nodes((first, second)), **self.at)

    def all_of(self, tests: Sequence[Node]) -> Node:
        if len(tests) < 2:
            return tests[0] if tests else self.node(True)
        return ast.BoolOp(ast.And(), list(tests), **self.at)

    def has_type(self, kind: type, *values: Val | Node) -> list[Node]:
        """The tests that the values are of a type, but for those that are known to be."""
        unknown = [each for each in values if not (type(each) is Val and each.kind is kind)]
        return [self.compare(self.call(type, each), "is", kind) for each in unknown]

    def choice(self, tests: Sequence[Node], then: Any, otherwise: Any) -> Node:
        if not tests:
            return self.node(then)
        return ast.IfExp(self.all_of(tests), self.node(then), self.node(otherwise), **self.at)

    def noted(self, value: Node) -> tuple[Node, Node]:
        """Code that computes a number and notes it, and code that reads the note at once."""
        return ast.NamedExpr(ast.Name("note", _STORE, **self.at), value, **self.at), self.name(
            "note"
        )

    # Statements

    def emit(self, kind: Callable[..., ast.stmt], *fields: Any) -> None:
        self.statements.append(kind(*fields, **self.at))

    def evaluate(self, expression: Any) -> None:
        node = self.node(expression)
        if type(node) not in (ast.Name, ast.Constant):
            self.emit(ast.Expr, node)

    def target(self, place: Any, context: ast.expr_context = _STORE) -> Any:
        """The node that stores to where `place` loads from."""
        fields = {**vars(place), "ctx": context}
        if type(place) is ast.Tuple:
            fields["elts"] = [self.target(each) for each in place.elts]
        elif type(place) is ast.Starred:
            fields["value"] = self.target(place.value)
        return type(place)(**fields)

    def assign(self, place: Node, value: Any) -> None:
        self.emit(ast.Assign, [self.target(place)], self.node(value))

    @contextmanager
    def block(self) -> Iterator[Block]:
        """Collect the statements that are emitted meanwhile."""
        outer, self.statements = self.statements, []
        yield self.statements
        self.statements = outer

    def filled(self, block: Block) -> Block:
        return block or [ast.Pass(**self.at)]

    def branch(self, test: Node, then: Block, otherwise: Block | None = None) -> None:
        self.emit(ast.If, test, self.filled(then), otherwise or [])

    def attempt(self, body: Block, *handlers: tuple[Any, Block], last: Block | None = None) -> None:
        """A `try` statement. A handler for `Exception` or a `Signal` knows it as "error"."""
        clauses = [
            ast.ExceptHandler(
                self.node(kind),
                "error" if kind in (Exception, Signal) else None,
                self.filled(block),
                **self.at,
            )
            for kind, block in handlers
        ]
        self.emit(ast.Try, self.filled(body), clauses, [], last or [])

    # Temporaries

    def temporary(self, held: bool = True) -> Node:
        """A new local. One that may have `held` a container is cleared by `releasing`."""
        self._temporaries += 1
        name = f"{TEMPORARY}{self._temporaries}"
        if held:
            self._held.append(name)
        return self.name(name)

    def spill(self, value: Val, held: bool = True) -> Val:
        temporary = self.temporary(held and value.kind not in (int, float))
        self.assign(temporary, value)
        return Val(temporary, value.kind)

    def simple(self, value: Val, held: bool = True) -> Val:
        return value if value.is_simple else self.spill(value, held)

    @contextmanager
    def releasing(self) -> Iterator[list[str]]:
        """Afterwards, clear the new temporaries: a shared container cannot be changed in place."""
        outer, self._held = self._held, []
        yield self._held
        for name in self._held:
            self.assign(self.name(name), None)
        self._held = outer

    def gather_alone(self, makers: Sequence[Callable[[], Val]]) -> list[Val]:
        """As `gather`, but let go at once of what the values were computed from, if possible."""
        with self.releasing() as held:
            values = self.gather(makers)
            needed = held.copy()
            if all(value.is_simple for value in values):
                names = {value.node.id for value in values if type(value.node) is ast.Name}
                needed = [name for name in held if name in names]
            held[:] = [name for name in held if name not in needed]
        self._held += needed
        return values

    def gather(self, makers: Sequence[Callable[[], Val]]) -> list[Val]:
        """Compile values that must be computed from left to right.

        If one needs statements, those before it are first put in temporaries, unless they are
        variables that the statements cannot change.
        """
        parts = []
        for make in makers:
            with self.block() as statements:
                parts.append((statements, make(), self.stores, self.calls))
        last = max((place for place, part in enumerate(parts) if part[0]), default=0)
        values = []
        for place, (statements, value, stores, calls) in enumerate(parts):
            self.statements += statements
            unchanged = stores == self.stores and (value.is_local or calls == self.calls)
            safe = place >= last or value.is_stable or (value.is_simple and unchanged)
            values.append(value if safe else self.spill(value))
        return values
