"""Who can be where, and the best ways to seat people. Nothing here knows a price."""
