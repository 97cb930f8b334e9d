"""The house's money: expenses, payments, balances and settling up."""
