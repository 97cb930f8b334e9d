"""Currencies, and amounts as typed and as shown. An amount is an integer of the minor unit."""
