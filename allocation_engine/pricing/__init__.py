"""Prices that are not one of the rules: with soft budgets, with a bid missing, or with no bids at all."""
