"""Characters, patterns and words, as Tcl reads them."""
