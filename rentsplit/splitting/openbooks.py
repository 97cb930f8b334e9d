"""Views of a split that disclose everybody's bids. A house sees them only once all have opened their bids."""

from .mediation import Step, mediation

__all__ = ["Step", "mediation"]
