"""Choosing among several flats: in one call, or as a stored group."""
