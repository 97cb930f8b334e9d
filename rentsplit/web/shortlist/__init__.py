"""The pages of a house that is still looking."""
