"""The pages about who holds which link."""
