"""One module per group of routes. Their docstrings are the reference."""
