"""Register fields that bring formulas closest to their targets."""
