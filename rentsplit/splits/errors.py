"""Why there is no split."""

from .split import Split


class NoSplitFits(Exception):
    """The limits leave no split in which nobody would swap. The message holds no bid or budget."""

    def __init__(self, kind: str, message: str, closest: Split | None = None, *, exhausted: bool = False) -> None:
        super().__init__(message)
        self.kind = kind
        self.message = message
        self.closest = closest
        self.exhausted = exhausted
