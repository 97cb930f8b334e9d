"""A set-up and its bids: their types, their one schema and their limits."""
