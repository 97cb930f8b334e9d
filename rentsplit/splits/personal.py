"""Personal parts on top of any shares."""

from collections.abc import Sequence
from dataclasses import replace

from rentsplit.problem.types import Setup, Share


def with_personal_parts(setup: Setup, shares: Sequence[Share]) -> tuple[Share, ...]:
    """`shares` with the set-up's parts in place of any that they have. A guest who left keeps their share's nights."""
    held = zip(setup.people, shares, strict=True)
    nights = [(one.guest and share.nights) or setup.nights_of(one) for one, share in held]
    asked = setup.parts_for(nights) if any(one.guest for one in setup.people) else setup.personal
    parts = asked.on_top_of([share.room_part + share.common_part for share in shares])
    return tuple(
        replace(share, personal_part=part, stopped=max(part - wanted, 0), nights=stay if setup.by_nights else None)
        for share, part, wanted, stay in zip(shares, parts, asked.amounts, nights, strict=True)
    )
