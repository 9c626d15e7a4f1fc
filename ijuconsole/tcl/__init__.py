"""The Tcl language: parser, compiler, interpreter and built-in commands."""
