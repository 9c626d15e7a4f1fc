"""The mathematics. Nothing here imports the rest of ijuconsole."""
