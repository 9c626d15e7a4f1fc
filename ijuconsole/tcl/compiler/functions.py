"""The Python function around a compiled script or proc."""

import ast
from collections.abc import Callable, Sequence
from typing import Any

from ..runtime.errors import too_deep
from ..runtime.frames import BlankFrame, Frame
from ..runtime.procs import Proc
from ..runtime.variables import Link, Var
from ..syntax.parser import parse_script
from .code import Block, Code, Node, Val
from .scripts import Compiler


def _define(
    code: Code,
    name: str,
    parameters: Sequence[str],
    body: Block,
    rest: str | None = None,
    defaults: Sequence[Any] = (),
) -> None:
    arguments = ast.arguments(
        posonlyargs=[],
        args=[ast.arg(each, **code.at) for each in parameters],
        vararg=ast.arg(rest, **code.at) if rest else None,
        kwonlyargs=[],
        kw_defaults=[],
        defaults=code.nodes(defaults),
    )
    code.emit(ast.FunctionDef, name, arguments, body, [])


def _load(code: Code, name: str) -> Any:
    """Run the definition that has been emitted."""
    module, code.statements = ast.Module(code.statements, []), []
    exec(compile(module, "<tcl>", "exec"), code.globals)
    return code.globals.pop(name)


def _returning(c: Compiler, make: Callable[[], Val]) -> Block:
    with c.code.block() as body:
        c.return_(make())
    return body


def script_function(c: Compiler, make: Callable[[], Val], is_global: bool) -> Any:
    """A function of the frame in which to run."""
    code, frame = c.code, c.code.name("frame")
    body = _returning(c, make)
    with code.block() as handler:
        code.emit(ast.Raise, code.call(c.unit.explained, code.name("error")), code.node(None))
    with code.block() as whole:
        table = (
            code.node(c.unit.namespace.variables) if is_global else code.attribute(frame, "locals")
        )
        for name, identifier in c.places.identifiers.items():
            made = code.method(frame, "variable", name, "set")
            code.assign(code.name(identifier), code.either(code.method(table, "get", name), made))
        code.attempt(body, (Exception, handler))
    _define(code, "script", ["frame"], whole)
    return _load(code, "script")


def proc_function(c: Compiler, proc: Proc) -> Any:
    """A function that gives the proc's function, for a name and the leading words of a call.

    None if the plan has gone stale.
    """
    code = c.code
    for name in proc.names:
        c.places.place(name, None, "set", reads=False).target()
    c.plan.boxed.update(proc.borrowed)
    c.places.links.update(proc.borrowed)
    body = _returning(c, lambda: c.script(parse_script(proc.body), True))
    c.recursive |= proc.is_presumed_sealed
    if c.recursive and c.reaches_caller:
        c.need_frame()
    if c.plan.stale:
        return None
    with code.block() as maker:
        (_define_framed if c.plan.framed else _define_frameless)(c, proc, body)
        code.emit(ast.Return, code.name("procedure"))
    _define(code, "make", ["name", "head"], maker)
    return _load(code, "make")


def _define_frameless(c: Compiler, proc: Proc, body: Block) -> None:
    code, places = c.code, c.places
    given = {n: places.identifiers[n] + "_given" * places.is_boxed(n) for n in proc.names}
    rest = given["args"] if proc.variadic else None
    with code.block() as whole:
        if rest:
            code.assign(code.name(rest), code.call(list, code.name(rest)))
        for name in filter(places.is_boxed, places.identifiers):
            if name in proc.borrowed:
                code.assign(places.identifier(name), _borrowed(c, name))
            elif name not in places.linked_first:
                code.assign(places.identifier(name), code.call(Var))
            if name in given:
                code.assign(_value_of(c, name), code.name(given[name]))
                code.assign(code.name(given[name]), None)
        _call_body(c, body, {"depth": _deeper(c)} if c.recursive else {})
    parameters = ["head"] * proc.is_guest + [given[name] for name in proc.names[: proc.fixed]]
    _define(code, "procedure", parameters, whole, rest, proc.defaults[proc.least : proc.fixed])


def _define_framed(c: Compiler, proc: Proc, body: Block) -> None:
    code, places, interp = c.code, c.places, c.unit.interp
    arguments = code.name("arguments")
    with code.block() as whole:
        holders = {name: places.identifier(name) for name in [*places.identifiers, *proc.borrowed]}
        linked = {*proc.borrowed, *places.linked_first}
        for name, holder in holders.items():
            code.assign(holder, code.call(Link if name in linked else Var))
        values = arguments if proc.least == proc.most else code.call(proc.values, arguments)
        # Of two parameters with one name, the first counts.
        targets = [
            code.name("note") if name in proc.names[:place] else _value_of(c, name)
            for place, name in enumerate(proc.names)
        ]
        if proc.variadic and proc.least == proc.fixed:
            targets[-1], values = code.starred(targets[-1]), arguments
        code.assign(code.tuple_of(targets), values)
        code.assign(code.name("variables"), code.dict_of(list(holders), [*holders.values()]))
        for name in proc.borrowed:
            code.assign(code.attribute(holders[name], "content"), _borrowed(c, name))
            code.assign(holders[name], code.attribute(holders[name], "content"))
        code.assign(code.name("caller"), code.attribute(interp, "frame"))
        frame = _new_frame(c)
        _call_body(c, body, {"depth": _deeper(c), "frame": (frame, code.name("caller"))})
    _define(code, "procedure", ["head"] * proc.is_guest, whole, "arguments")


def _new_frame(c: Compiler) -> Node:
    code = c.code
    slots = {name: code.name(name) for name in ("caller", "head", "arguments")} | {
        "namespace": c.unit.home(),
        "locals": code.name("variables"),
        "level": code.binary(code.attribute(code.name("caller"), "level"), "+", 1),
        "epilogue": code.node(None),
    }
    code.assign(frame := code.name("frame"), code.call(BlankFrame))
    for slot in Frame.__slots__:
        code.assign(code.attribute(frame, slot), slots[slot])
    return frame


def _borrowed(c: Compiler, name: str) -> Node:
    code, home = c.code, c.unit.home()
    known = code.method(code.attribute(home, "variables"), "get", name)
    return code.either(known, code.method(home, "own_variable", name))


def _value_of(c: Compiler, name: str) -> Node:
    return c.code.attribute(c.places.identifier(name), "value")


def _deeper(c: Compiler) -> tuple[Node, Node]:
    """Check the depth of calls. Return its value during this call, and afterwards."""
    code = c.code
    depth = code.name("depth")
    code.assign(depth, code.attribute(c.unit.interp, "depth"))
    with code.block() as refusal:
        code.emit(ast.Raise, code.call(too_deep))
    code.branch(code.compare(depth, ">=", code.attribute(c.unit.interp, "deepest")), refusal)
    return code.binary(depth, "+", 1), depth


def _call_body(c: Compiler, body: Block, settings: dict[str, tuple[Node, Node]]) -> None:
    """Run the body with some attributes of the interpreter changed."""
    code = c.code
    with code.block() as enter:
        for attribute, (during, _) in settings.items():
            code.assign(code.attribute(c.unit.interp, attribute), during)
    with code.block() as leave:
        for attribute, (_, afterwards) in settings.items():
            code.assign(code.attribute(c.unit.interp, attribute), afterwards)
    with code.block() as finish:
        epilogue = code.attribute(code.name("frame"), "epilogue") if c.plan.framed else None
        ending = code.method(c.unit, "finish", code.name("name"), code.name("error"), epilogue)
        code.emit(ast.Return, ending)
    code.attempt(enter + body, (Exception, leave + finish), last=leave)
