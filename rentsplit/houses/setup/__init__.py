"""Founding a house, and its set-up."""
