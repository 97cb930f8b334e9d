"""Django's PostgreSQL backend, with a deadline for web requests."""
