"""Why there is no split."""

from .split import Split


class NoSplitFits(Exception):
    """The limits leave no split in which nobody would swap. `wording.obstacles` says why."""

    def __init__(self, kind: str, closest: Split | None = None, *, exhausted: bool = False) -> None:
        super().__init__(kind)
        self.kind = kind
        self.closest = closest
        self.exhausted = exhausted
