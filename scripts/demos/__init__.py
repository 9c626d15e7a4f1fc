"""The lessons that `demo` plays. Each is an ordinary script."""
