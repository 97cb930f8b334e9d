"""Why there is no split."""

from dataclasses import KW_ONLY, dataclass

from rentsplit.problem.types import Setup

from .split import Split


@dataclass(eq=False, repr=False)
class NoSplitFits(Exception):
    """No split inside the limits was found in which nobody would swap. `wording.obstacles` says why.

    Where only budgets are in the way, `closest` fits once all of them are raised alike, and `offer` is that or the
    stretched split, whichever passes a budget by less. Unless `proven`, a split that fits may exist all the same.
    """

    kind: str
    _: KW_ONLY
    setup: Setup
    proven: bool
    exhausted: bool = False
    closest: Split | None = None
    offer: Split | None = None
