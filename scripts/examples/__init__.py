"""The batch examples. They are installed as `ijuconsole.examples`."""
