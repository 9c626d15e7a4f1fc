"""The built-in commands of Tcl, a module for each family."""
