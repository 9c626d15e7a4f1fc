"""Expressions in k or x that are judged by their form, and polynomials in either."""
