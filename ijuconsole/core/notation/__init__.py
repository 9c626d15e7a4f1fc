"""How numbers are written: the one reader, and the grammar of `calc`."""
