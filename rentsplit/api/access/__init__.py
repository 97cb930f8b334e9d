"""Routes about tokens and codes."""
