"""A Tcl-style console for exact arithmetic and continued fractions."""

__version__ = "0.1"
