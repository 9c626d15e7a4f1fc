"""The top level, and its fronts: the console, JSON and CSV, Python and Jupyter."""
