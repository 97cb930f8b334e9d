"""The one-table calculator, which stores nothing, and the page "How it works"."""
