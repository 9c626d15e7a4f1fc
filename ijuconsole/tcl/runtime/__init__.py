"""Variables, frames, commands and errors: what a running script is made of."""
