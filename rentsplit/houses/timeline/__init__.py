"""The list of changes that says what everybody owes."""
