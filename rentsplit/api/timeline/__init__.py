"""Routes of a house over time."""
