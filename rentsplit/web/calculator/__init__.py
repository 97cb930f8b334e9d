"""The one-table calculator, and the page "How it works"."""
