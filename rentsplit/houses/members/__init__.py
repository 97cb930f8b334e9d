"""Who has which name."""
