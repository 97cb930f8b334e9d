"""The pages about what has happened."""
