"""Compiling a call of a verb, by the contract in `ijuconsole.sites`."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ...core.errors import IjuError
from ...values.spliced import Spliced, Template
from ..syntax.parser import parse_substitution
from ..syntax.tree import Expression, Joined, cut_at_gaps
from .code import Val
from .inliners import Words

if TYPE_CHECKING:
    from ...sites import Binder, Site
    from .scripts import Compiler


def bound_call(c: "Compiler", binder: "Binder", words: Words) -> Val | None:
    """A direct call of the function that a verb offers for these words, if it offers one."""
    cuts = [cut_at_gaps(word) for word in words]
    try:
        site = _site(c, binder, tuple(template for template, _ in cuts))
        if site is None:
            return None
        further = [parse_substitution(text)[0] for text in site.substitutions]
    except IjuError:  # the verb will say so itself, if the call is ever reached
        return None
    values = c.words([*(gap for _, gaps in cuts for gap in gaps), *further])
    if site.sealed:
        return Val(c.code.call(site.function, *values))
    return c.open_call(site.function, *values)


def _site(c: "Compiler", binder: "Binder", templates: tuple[Template, ...]) -> "Site | None":
    sites, key = c.plan.sites, (c.code.site.calls[:1], binder, templates)
    if key not in sites:
        sites[key] = binder(templates)
    return sites[key]


def spliced_word(c: "Compiler", word: Joined, wanted: Val) -> Val:
    """A word as a `Spliced` if that is `wanted`, and else as text."""
    code, (template, gaps) = c.code, cut_at_gaps(word)
    if wanted.is_constant:
        return Val(code.call(Spliced, template, code.tuple_of(c.words(gaps))))
    values = c.simple_words(gaps)
    pieces = [code.value(template[0])]
    for value, piece in zip(values, template[1:], strict=True):
        pieces += c.text(value), code.value(piece)
    spliced = code.call(Spliced, template, code.tuple_of(values))
    return Val(code.choice([wanted.node], spliced, c.joined(pieces)))


def has_joined(words: Sequence[Expression]) -> bool:
    return any(type(word) is Joined for word in words)
