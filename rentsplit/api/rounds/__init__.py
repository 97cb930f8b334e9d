"""Routes of a round, from the bid to its result."""
