"""The user's variables and functions, as `calc` sees them."""

import re
from functools import lru_cache

from ijuconsole import jobs, registry
from ijuconsole.core.errors import IjuError, excerpt
from ijuconsole.core.notation.expressions import parse
from ijuconsole.core.notation.syntax import FORM_NAMES, Gap, Node, parse_tokens, tokenize
from ijuconsole.core.reals.base import Number
from ijuconsole.core.reals.constants import CONSTANTS, check_assignable
from ijuconsole.core.reals.functions import FUNCTIONS
from ijuconsole.host import Host
from ijuconsole.values import Value, as_list, to_text, to_texts
from ijuconsole.verbs import Command

from .arguments import read_real
from .operands import held_number, result

# A function is a proc in this namespace, so `save` keeps it and it hides no command.
_HOME = "::calc"
_pure_function = lru_cache(maxsize=256)(registry.pure_function)


def number_in(value: Value) -> Number:
    """A value as a number. Reading it runs no command and reads no variable."""
    number = held_number(value)
    return jobs.call(read_real, value) if number is None else number


class Scope:
    def __init__(self, host: Host) -> None:
        self._host = host

    def value(self, name: str) -> Value | None:
        """The caller's variable, or else the global one."""
        if self._host.var_exists(name):
            return self._host.get_var(name)
        if not name.startswith("::"):
            return self.value(f"::{name}")
        return self.value("::_") if name == "::ans" else None

    def variable(self, name: str) -> Number | None:
        value = self.value(name)
        if value is None and name == "ans":
            raise IjuError("there is no last result yet for ans")
        return None if value is None else _described(f"the variable {excerpt(name)}", value)

    def names(self) -> list[str]:
        return to_texts(as_list(self._host.call(["::tcl::info::vars"])))

    def call(self, name: str, arguments: list[Number]) -> Number | None:
        host, words = self._host, list(map(result, arguments))
        if host.command_kind(f"{_HOME}::{name}") == "proc":
            try:
                value = host.call([f"{_HOME}::{name}", *words])
            except IjuError as error:
                if str(error).startswith(f'wrong # args: should be "{_HOME}::{name}'):
                    raise self._wrong_count(name, len(words)) from None
                raise
        elif (kind := host.command_kind(name)) == "proc":
            value = host.call([name, *words])
        elif kind == "verb" and (function := self.pure_verb(name, len(words))):
            value = function(*words)
        elif kind == "verb":
            raise IjuError(f"{name} cannot be called as a function: write [{name} ...]")
        else:
            return None
        if isinstance(value, list | dict) and len(value) != 1:
            raise IjuError(f"{name} gives a list, not a number: use it as a command, {name} A ...")
        return _described(f"the result of {excerpt(name)}", value)

    def pure_verb(self, name: str, count: int) -> Command | None:
        """The verb that a call of this name means, if it has no side effects."""
        return _pure_function(name, count) if self.meaning(name) == "verb" else None

    def meaning(self, name: str) -> Value:
        """Something that changes whenever a call of this name comes to mean something else."""
        host, own = self._host, f"{_HOME}::{name}"
        if host.command_kind(own) != "proc":
            return host.command_kind(name) or ""
        return [host.call(["::tcl::info::args", own]), host.call(["::tcl::info::body", own])]

    def _parameters(self, name: str) -> list[str]:
        return to_texts(as_list(self._host.call(["::tcl::info::args", f"{_HOME}::{name}"])))

    def _wrong_count(self, name: str, count: int) -> IjuError:
        parameters = self._parameters(name)
        wanted = "one argument" if len(parameters) == 1 else f"{len(parameters)} arguments"
        return IjuError(f"{name}({', '.join(parameters)}) takes {wanted}, not {count}")

    def definition(self, name: str) -> tuple[list[str], Node] | None:
        if self._host.command_kind(f"{_HOME}::{name}") != "proc":
            return None
        try:
            command, text = as_list(self._host.call(["::tcl::info::body", f"{_HOME}::{name}"]))
            return (self._parameters(name), parse(to_text(text))) if command == "::calc" else None
        except ValueError:  # it has substitutions, or the user wrote the proc
            return None

    def assign(self, name: str, value: Value) -> None:
        self._host.set_var(name, value)

    def define(self, name: str, parameters: list[str], formula: str) -> None:
        if name in FUNCTIONS or name in FORM_NAMES or name in CONSTANTS:
            raise IjuError(f"{name} is built in, so give the function another name")
        for parameter in parameters:
            check_assignable(parameter)
            if parameters.count(parameter) > 1 or parameter == "args":
                raise IjuError(f'a function cannot have the parameter "{excerpt(parameter)}" here')
        host = self._host
        tokens = tokenize(formula, (), lambda text, at: (Gap(0), host.substitution_end(text, at)))
        parse_tokens(tokens, parameters)
        if parameters:  # 2x, and above all 2k, multiplies a parameter
            formula = re.sub(
                rf"(?<![\w$])([0-9.]+)(?=(?:{'|'.join(parameters)})\b)", r"\1*", formula
            )
        formula = re.sub(
            r"\$(\w+)(?!\w|::)", lambda v: v[0] if v[1] in parameters else f"$::{v[1]}", formula
        )
        host.call(["::tcl::namespace::eval", _HOME, ""])
        host.call(["::proc", f"{_HOME}::{name}", parameters, ["::calc", formula.strip()]])


def _described(what: str, value: Value) -> Number:
    try:
        return number_in(value)
    except IjuError as error:
        error.args = (f"{what}: {error}",)
        raise
