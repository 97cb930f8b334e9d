"""Rounds of bidding, and their sealed bids."""
