"""The pages of a house over time: terms, dated changes, statements and the deposit."""
