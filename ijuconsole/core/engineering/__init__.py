"""Integer scaling formulas, clock dividers and gears."""
