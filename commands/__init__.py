"""The verbs, a module for each family. `ijuconsole.registry` loads them on first use."""
