"""The pages of a house over time: changes, proposals, statements and the deposit."""
