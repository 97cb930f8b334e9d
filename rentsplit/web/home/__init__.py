"""A person's home for a house."""
