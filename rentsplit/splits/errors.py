"""Why there is no split."""

from rentsplit.problem.types import Setup

from .split import Split


class NoSplitFits(Exception):
    """No split inside the limits was found in which nobody would swap. `wording.obstacles` says why.

    Where only budgets are in the way, `closest` fits once all of them are raised alike, and `offer` is that or the
    stretched split, whichever passes a budget by less. Unless `proven`, a split that fits may exist all the same.
    """

    def __init__(
        self,
        kind: str,
        closest: Split | None = None,
        *,
        exhausted: bool = False,
        proven: bool = True,
        offer: Split | None = None,
        setup: Setup | None = None,
    ) -> None:
        super().__init__(kind)
        self.kind = kind
        self.closest = closest
        self.exhausted = exhausted
        self.proven = proven and not exhausted
        self.offer = offer or closest
        self.setup = setup
