"""Continued fractions with integer terms."""
