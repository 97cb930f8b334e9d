"""An independent check of a result, in plain Python. It shares no code with the solver, so that it can catch it out.

It expects the input that the solver accepted, and checks the promises that all rules make: not which of the envy-free
prices a rule should have chosen.
"""

from .splits import check_house_split, check_split

__all__ = ["check_house_split", "check_split"]
