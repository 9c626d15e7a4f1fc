"""Tcl's regular expressions: by Python's `re` where it is sure to agree, else by an automaton."""

from .search import Regex, compile_regex

__all__ = ["Regex", "compile_regex"]
