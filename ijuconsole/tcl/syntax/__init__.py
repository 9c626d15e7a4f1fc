"""Scripts and expressions, from text to trees."""
