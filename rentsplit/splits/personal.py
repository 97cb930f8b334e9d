"""Personal parts on top of any shares."""

from collections.abc import Sequence
from dataclasses import replace
from math import ceil

from rentsplit.problem.types import Person, Setup, Share


def with_personal_parts(setup: Setup, shares: Sequence[Share]) -> tuple[Share, ...]:
    """`shares` with the set-up's parts in place of any that they have."""
    asked, held = setup.personal, list(zip(setup.people, shares, strict=True))
    if any(share.earlier for share in shares):  # a place that changes hands counts the nights of all who have it
        stays = [sum(n for _guest, n in guests_of(setup, one, share)) / one.heads for one, share in held]
        asked = setup.parts_for(
            [ceil(stay) or setup.nights_of(one) for stay, one in zip(stays, setup.people, strict=True)]
        )
    parts = asked.on_top_of([share.room_part + share.common_part for share in shares])
    nights = [setup.nights_of(one) if setup.by_nights else None for one in setup.people]
    return tuple(
        replace(share, personal_part=part, stopped=max(part - wanted, 0), nights=stay)
        for share, part, wanted, stay in zip(shares, parts, asked.amounts, nights, strict=True)
    )


def guests_of(setup: Setup, holder: Person, share: Share) -> list[tuple[int, int]]:
    """Each member who has this place of a holiday on some night, with their heads times nights."""
    return [*share.earlier, *([] if holder.vacant else [(holder.id or 0, holder.heads * setup.nights_of(holder))])]
