"""The values of endless generalised continued fractions."""
