"""What can happen to a house. Each module here has a class `Steps`, which the test finds by itself.

A feature adds a module whose `Steps` derives from `tests.life.machine.Life`, with Hypothesis's rules, and invariants if
it makes promises of its own. A step sends its requests with `self.do` (it must succeed) or `self.attempt` (it may be
refused), takes private amounts from `self.secret_amount`, and sets `self.may_replace_split` if it may change the split
that stands. New GET routes of a house, and pages that a front page links to, are searched for bids without more ado.
"""
