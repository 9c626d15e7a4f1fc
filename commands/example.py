"""`example`: the batch scripts, which are in the package `ijuconsole.examples`."""
