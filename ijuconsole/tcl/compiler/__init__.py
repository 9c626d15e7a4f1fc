"""Procs and loops compiled to Python code objects.

`units` drives the passes and keeps the results, and `functions` wraps the code as a function.
`scripts` compiles words and calls, with `verbs` and `unnamed` for two kinds of call. `inliners`
knows which module inlines each common command: `control`, `guarded`, `expressions` (with
`formulas`), `mathfuncs`, `lookups`, `arrays`, `texts`, `patterns`, `assignments` (with `idioms`) or
`links`. `places` decides where variables live, and `code` builds the `ast` nodes. A user's text is
only ever a constant in them.
"""
