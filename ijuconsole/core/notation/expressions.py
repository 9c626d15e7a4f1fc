"""The value of a `calc` expression. A tree is turned once into closures, which are then run."""

from collections.abc import Callable, Collection, Mapping
from functools import partial
from typing import Any, Protocol

from gmpy2 import mpq

from ..errors import IjuError, excerpt
from ..pairing import in_pairs
from ..plumbing.limits import is_small
from ..rationals import height, quick_rational
from ..reals import deferring
from ..reals.applying import apply
from ..reals.base import ONE, ZERO, Number, Real, as_number
from ..reals.constants import CONSTANTS
from ..reals.deferring import settled
from ..reals.functions import FUNCTIONS
from ..reals.functions.discrete import factorial
from ..reals.nodes import ANY_NUMBER, Function
from . import hints
from .literals import NUMBER, literal_value
from .operators import BINARY, COMPARISONS, PREFIX, is_true
from .syntax import FORM_NAMES, Node, NotAnExpression, form_usage, parse_tokens, tokenize
from .trees import calls_out, expanded, free_names

Values = Mapping[str, Number]
Runner = Callable[..., Any]  # calls its first argument with the others

_REMEMBERED_PROGRAMS = 512


class Scope(Protocol):
    """The user's variables and functions. Only `calc`'s own text has a scope."""

    def variable(self, name: str) -> Number | None:
        """The value of a variable, if there is one."""

    def call(self, name: str, arguments: list[Number]) -> Number | None:
        """The value of a function, a proc or a verb, if there is one. It may have side effects."""

    def definition(self, name: str) -> tuple[list[str], Node] | None:
        """The parameters and the formula of a function that was defined in `calc`."""

    def names(self) -> list[str]:
        """The variables, for a hint."""


class Environment(dict[Any, Number]):
    """The value of each gap by its place, and of each name that is bound."""

    scope: Scope | None = None

    def __missing__(self, name: str) -> Number:
        if self.scope is not None and (value := self.scope.variable(name)) is not None:
            return value
        if name in FUNCTIONS:
            raise NotAnExpression(f"the function {name} needs parentheses: {name}(...)")
        hint = hints.for_name(name, [*CONSTANTS, *(self.scope.names() if self.scope else ())])
        if self.scope is not None and not hint:
            hint = f": to set it, write {excerpt(name)} = 5"
        code = "TCL", "LOOKUP", "VARNAME", name
        raise NotAnExpression(f'unknown name "{excerpt(name)}"{hint}', code)


Program = Callable[[Environment], Number]


def parse(text: str, variables: Collection[str] = (), bound: Collection[str] = ()) -> Node:
    """The tree of an expression, in which `$name` may stand for each of `variables`."""
    return parse_tokens(tokenize(text, variables), bound)


def evaluate(tree: Node, values: Values | None = None) -> Number:
    """With `values` for names. A rational result is an mpq, however long."""
    environment = Environment({name: as_number(x) for name, x in (values or {}).items()})
    return settled(program_of(tree, frozenset(environment))(environment))


_programs: dict[tuple[int, frozenset[str], Runner | None], tuple[Node, Program]] = {}


def program_of(
    tree: Node, bound: frozenset[str] = frozenset(), run: Runner | None = None
) -> Program:
    """`bound` names hide constants. With `run`, each single operation is done through it."""
    key = id(tree), bound, run
    if key not in _programs:
        if len(_programs) > _REMEMBERED_PROGRAMS:
            _programs.clear()
        compiler = _Compiler(bound, run)
        program = compiler.compile(tree)
        if compiler.holds_values:  # which may be huge, and are not ours to keep
            return program
        _programs[key] = tree, program
    return _programs[key][1]


class Context:
    """What a form's handler evaluates its arguments in."""

    def __init__(self, environment: Environment, bound: frozenset[str], run: Runner | None) -> None:
        self._environment, self._bound, self._run = environment, bound, run

    def number(self, tree: Node) -> Number:
        return self.function(tree)()

    def function(self, tree: Node, *names: str) -> Callable[..., Number]:
        """The tree as a function of Numbers, one for each name."""
        program = program_of(tree, self._bound | set(names), self._run)
        own = Environment(self._environment)
        own.scope = self._environment.scope

        def at(*numbers: Number) -> Number:
            own.update(zip(names, numbers, strict=True))
            value = program(own)
            return value if type(value) is mpq else settled(value)

        return at


class _Compiler:
    def __init__(self, bound: frozenset[str], run: Runner | None) -> None:
        self._bound, self._run = bound, run
        self._varying = 0  # how many parts so far may change between evaluations
        self.holds_values = False

    def compile(self, node: Node) -> Program:
        before = self._varying
        program: Program = getattr(self, f"_{node.kind}")(node)
        return _remembered(program) if self._varying == before else program

    def _step(self, operation: Callable[..., Any]) -> Callable[..., Any]:
        return operation if self._run is None else partial(self._run, operation)

    def _number(self, node: Node) -> Program:
        read = self._step(_literal)
        return lambda _: read(node.value)

    def _value(self, node: Node) -> Program:
        self.holds_values |= isinstance(node.value, Real) or not is_small(height(node.value))
        return lambda _: node.value

    def _gap(self, node: Node) -> Program:
        self._varying += 1
        key = node.value
        return lambda environment: environment[key]

    _variable = _gap

    def _name(self, node: Node) -> Program:
        if node.value in self._bound or node.value not in CONSTANTS:
            return self._gap(node)
        return lambda _: CONSTANTS[node.value]

    def _bracket(self, node: Node) -> Program:
        from .brackets import parse_sequence

        value = self._step(lambda: parse_sequence(node.value, evaluate).value())
        return lambda _: value()

    def _applied(self, operation: Callable[..., Number], *nodes: Node) -> Program:
        step, operands = self._step(operation), [self.compile(each) for each in nodes]
        if len(operands) == 1:
            [only] = operands
            return lambda environment: step(only(environment))
        if len(operands) == 2:
            first, second = operands
            return lambda environment: step(first(environment), second(environment))
        return lambda environment: step(*[operand(environment) for operand in operands])

    def _prefix(self, node: Node) -> Program:
        return self._applied(PREFIX[node.value], *node.operands)

    def _factorial(self, node: Node) -> Program:
        return self._applied(factorial, *node.operands)

    def _power(self, node: Node) -> Program:
        return self._applied(deferring.power, *node.operands)

    def _call(self, node: Node) -> Program:
        name = node.value
        if function := FUNCTIONS.get(name):
            _check_count(function, len(node.operands))
            return self._applied(partial(apply, function), *node.operands)
        self._varying += 1
        operands = [self.compile(each) for each in node.operands]

        def call(environment: Environment) -> Number:
            scope = environment.scope
            value = scope.call(name, [each(environment) for each in operands]) if scope else None
            if value is None:
                raise _unknown_function(name, environment)
            return value

        return call

    def _form(self, node: Node) -> Program:
        from .forms import HANDLERS

        bound, run = self._bound, self._run
        self._varying += 1

        def form(environment: Environment) -> Number:
            scope = environment.scope
            whole = expanded(node, scope.definition) if scope and run else node
            handler = HANDLERS[node.value[0]]
            if run is None or calls_out(whole):
                return handler(whole, Context(environment, bound, run))
            result: Number = run(handler, whole, Context(environment, bound, None))
            return result

        return form

    def _chain(self, node: Node) -> Program:
        symbols = node.value
        if len(symbols) == 1 and (
            operation := BINARY.get(symbols[0]) or COMPARISONS.get(symbols[0])
        ):
            return self._applied(operation, *node.operands)
        if symbols[0] in ("+", "-"):
            return self._applied(partial(_total, symbols), *node.operands)
        operands = [self.compile(each) for each in node.operands]
        if symbols[0] in ("&&", "||"):
            return partial(_logical, self._step(is_true), symbols[0] == "||", operands)
        if symbols[0] in COMPARISONS:
            return partial(_compared, [self._step(COMPARISONS[each]) for each in symbols], operands)
        return partial(_folded, [self._step(BINARY[each]) for each in symbols], operands)


def _remembered(program: Program) -> Program:
    """A constant part is worked out once; but each partly known number is a new one."""
    known: Number | None = None

    def remembered(environment: Environment) -> Number:
        nonlocal known
        if known is not None:
            return known
        value = program(environment)
        if (
            not value.partial and not value.unwritten
            if isinstance(value, Real)
            else is_small(height(value))
        ):
            known = value
        return value

    return remembered


def _literal(text: str) -> Number:
    quick = quick_rational(text)
    if quick is not None:
        return quick
    literal = NUMBER.fullmatch(text)
    assert literal is not None
    return literal_value(literal)


def _total(symbols: tuple[str, ...], first: Number, *others: Number) -> Number:
    signed = (x if symbol == "+" else -x for symbol, x in zip(symbols, others, strict=True))
    return in_pairs(deferring.add, [first, *signed])


def _logical(
    test: Runner, decisive: bool, operands: list[Program], environment: Environment
) -> Number:
    for operand in operands:
        if test(operand(environment)) == decisive:
            return mpq(int(decisive))
    return mpq(int(not decisive))


def _compared(steps: list[Runner], operands: list[Program], environment: Environment) -> Number:
    """a < b < c means a < b && b < c."""
    left = operands[0](environment)
    for step, operand in zip(steps, operands[1:], strict=True):
        if not step(left, left := operand(environment)):
            return ZERO
    return ONE


def _folded(steps: list[Runner], operands: list[Program], environment: Environment) -> Number:
    left = operands[0](environment)
    for step, operand in zip(steps, operands[1:], strict=True):
        left = step(left, operand(environment))
    return left


def _check_count(function: Function, count: int) -> None:
    least, most = function.arity
    if least <= count <= most:
        return
    wanted = "one argument" if most == 1 else f"{least} arguments"
    if least < most:
        wanted = "one argument or more" if most == ANY_NUMBER else f"{least} or {most} arguments"
    note = " (a comma separates arguments)" if most == 1 and count else ""
    raise NotAnExpression(f"{function.name} takes {wanted}, not {count}{note}")


def _unknown_function(name: str, environment: Environment) -> NotAnExpression:
    scope = environment.scope
    if name in CONSTANTS or name in environment or scope and name in scope.names():
        return NotAnExpression(f"there is no implicit multiplication: write {name}*(...)")
    if usage := form_usage(name):
        return NotAnExpression(f"{name} is written {usage}")
    hint = hints.for_function(name, [*FUNCTIONS, *FORM_NAMES])
    if scope and not hint:
        hint = f": to define it, write {excerpt(name)}(x) = ..."
    return NotAnExpression(f'unknown function "{excerpt(name)}"{hint}')


def is_number_text(text: str) -> bool:
    """Whether a text has the form of a number, without working it out."""
    try:
        tree = parse(text)
    except IjuError:
        return False
    return not free_names(tree) and not calls_out(tree)
