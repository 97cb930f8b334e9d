"""The Money tab, and the pages behind it."""
