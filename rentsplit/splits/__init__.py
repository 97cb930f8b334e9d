"""The only route to the engine: solving, adjusting, auditing and comparing splits."""
