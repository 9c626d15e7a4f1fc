"""What the mathematics runs on: settings, size limits, long work and the other cores."""
