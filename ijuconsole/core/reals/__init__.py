"""Real numbers whose every digit and comparison is certified."""
