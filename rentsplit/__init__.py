"""rentsplit: who gets which room, at what rent, so that nobody would swap."""
