"""Measurements, run from a checkout. The docs give their figures."""
