"""Personal parts on top of shares that the solver did not make: by size, even, or at open rents."""

from collections.abc import Sequence
from dataclasses import replace

from rentsplit.problem.types import Setup, Share


def with_personal_parts(setup: Setup, shares: Sequence[Share]) -> tuple[Share, ...]:
    """`shares` with the set-up's parts in place of any that they have."""
    parts = setup.personal.on_top_of([share.room_part + share.common_part for share in shares])
    rows = zip(shares, parts, setup.personal.amounts, strict=True)
    return tuple(replace(share, personal_part=part, stopped=max(part - asked, 0)) for share, part, asked in rows)
