"""`lsort`."""

from collections.abc import Sequence
from functools import cmp_to_key
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from ...core.errors import IjuError
from ...values import Value, as_list, to_text
from ..runtime.views import are_small_integers
from ..text.convert import as_bounded_int, as_index, parse_number, pick_option
from .ordering import option_value, read_index_option, remembering, select, sort_key
from .table import builtin

if TYPE_CHECKING:
    from ..interp import Interp

_OPTIONS = (
    *("-ascii", "-command", "-decreasing", "-dictionary", "-increasing", "-index", "-indices"),
    *("-integer", "-nocase", "-real", "-stride", "-unique"),
)


class _Options:
    def __init__(self, options: Sequence[Value]) -> None:
        self.order = "-ascii"
        self.decreasing = False
        self.flags: set[str] = set()
        self.command: Value = ""
        self.path: list[Value] = []
        self.stride = 1
        words = iter(options)
        for word in words:
            match option := pick_option(word, _OPTIONS):
                case "-ascii" | "-dictionary" | "-integer" | "-real":
                    self.order = option
                case "-increasing" | "-decreasing":
                    self.decreasing = option == "-decreasing"
                case "-command":
                    complaint = '"-command" option must be followed by comparison command'
                    self.order, self.command = option, option_value(words, complaint)
                case "-index":
                    self.path = read_index_option(words)
                case "-stride":
                    complaint = '"-stride" option must be followed by stride length'
                    self.stride = as_bounded_int(option_value(words, complaint))
                    if self.stride < 2:
                        raise _refusal("stride length must be at least 2", "BADSTRIDE")
                case _:
                    self.flags.add(option)


_read_options = remembering(_Options)


def _refusal(message: str, code: str) -> IjuError:
    return IjuError(message, ("TCL", "OPERATION", "LSORT", code))


@builtin("lsort", "?-option value ...? list")
def lsort(interp: "Interp", first: Value, *rest: Value) -> Value:
    """Sort a list."""
    if not rest:
        elements = as_list(first)
        return sorted(elements, key=str if are_small_integers(elements) else to_text)
    options, elements = _read_options((first, *rest[:-1])), as_list(rest[-1])
    if not elements:
        return []
    if options.order != "-command":
        return _sorted(elements, sort_key(options.order, "-nocase" in options.flags), options)
    with interp.calling_back():
        return _sorted(elements, _command_key(interp, as_list(options.command)), options)


def _sorted(elements: list[Value], key: Any, options: _Options) -> Value:
    if options.stride == 1 and not options.path and options.flags <= {"-nocase"}:
        if options.order == "-integer" and {int}.issuperset(map(type, elements)):
            key = None
        return sorted(elements, key=key, reverse=options.decreasing)
    keys = list(map(key, _compared_parts(elements, options)))
    places = sorted(range(len(keys)), key=keys.__getitem__, reverse=options.decreasing)
    if "-unique" in options.flags:
        places = [this for this, then in pairwise(places) if keys[this] != keys[then]] + places[-1:]
    if (stride := options.stride) > 1:
        places = [group * stride + offset for group in places for offset in range(stride)]
    return places if "-indices" in options.flags else [elements[place] for place in places]


def _compared_parts(elements: list[Value], options: _Options) -> list[Value]:
    """For each element, or each group of them, the part to sort it by."""
    path, stride = options.path, options.stride
    if stride > 1:
        if len(elements) % stride:
            raise _refusal("list size must be a multiple of the stride length", "BADSTRIDE")
        offset = as_index(path[0], stride - 1) if path else 0
        if not 0 <= offset < stride:
            raise _refusal(
                'when used with "-stride", the leading "-index" value must be within the group',
                "BADINDEX",
            )
        elements, path = elements[offset::stride], path[1:]
    return [select(element, path) for element in elements] if path else elements


def _command_key(interp: "Interp", prefix: list[Value]) -> Any:
    entries, leading = interp.commands.entries, prefix[1:]
    key = (interp.frame.namespace, to_text(prefix[0]), len(prefix) + 1) if prefix else None

    def compare(later: Value, earlier: Value) -> int:
        # Python asks whether the later element goes first; a script expects them in list order.
        entry = key and entries.get(key)
        if not entry:
            result = interp.run_words([*prefix, earlier, later])
        else:
            result = entry(*leading, earlier, later) if leading else entry(earlier, later)
        if type(result) is int:
            return -result
        order = parse_number(result)
        if order is None or isinstance(order, float):
            raise _refusal("-compare command returned non-integer result", "COMPARISONFAILED")
        return -order

    return cmp_to_key(compare)
