"""The pages about who has which link."""
