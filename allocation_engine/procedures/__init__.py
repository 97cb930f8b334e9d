"""The papers' procedures as steps to follow, and what they show about lying."""
