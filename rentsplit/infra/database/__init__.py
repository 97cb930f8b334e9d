"""Looking after the database: its files, and the room left for them."""
