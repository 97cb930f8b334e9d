"""Expenses, payments and balances."""
