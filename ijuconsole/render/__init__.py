"""Tables, plots and emitted code."""
