"""The pages on which a name is taken or freed."""
