"""Tcl values. Each is a string to the user, but stays native until its text is needed.

A value is a `str`, `int`, `float`, `mpz`, `mpq` (always written h/k), a `list` of values, a `dict`
from `str` to values, or any object whose `__str__` is its text. Never a `bool` or `None`. Whoever
is handed a list or a dict must not change it.
"""

from .lists import as_dict, as_list
from .text import Value, to_text, to_texts

__all__ = ["Value", "as_dict", "as_list", "to_text", "to_texts"]
