"""Continued fractions with polynomial terms."""
