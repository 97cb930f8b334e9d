"""Routes about who has which name."""
