"""A split as plain data: the answer of solve/, of a house's result, of the JSON export and of the command line."""

from collections.abc import Sequence
from typing import Any

from rentsplit import wording
from rentsplit.problem.types import Bid
from rentsplit.splits.split import Split


def answer(split: Split, bids: Sequence[Bid] | None = None) -> dict[str, Any]:
    """Pass `bids` only where the reader has seen them all: one warning says whose bids fall short."""
    setup = split.setup
    plain = setup.currency.plain
    found = {
        "rule": setup.rule,
        "currency": setup.currency.code,
        "rent": plain(setup.rent),
        "total": plain(split.total),
        "surplus": plain(split.surplus),
        "max_envy": None if split.max_envy is None else plain(split.max_envy),
        "guarantee": wording.guarantee(split),
        "warnings": wording.warnings(split, plain, bids),
        "shares": [share_answer(split, person) for person in range(len(setup.people))],
        "empty_places": [{"room": setup.rooms[room].name, "beds": beds} for room, beds in split.empty_beds.items()],
    }
    if setup.common_rent:
        found["parts"] = [
            {"person": person.name, "room_part": plain(share.room_part), "common_part": plain(share.common_part)}
            for person, share in zip(setup.people, split.shares, strict=True)
        ]
    return found


def share_answer(split: Split, person: int) -> dict[str, Any]:
    setup, share = split.setup, split.shares[person]
    return {
        "person": setup.people[person].name,
        "room": None if share.room is None else setup.rooms[share.room].name,
        "extras": [setup.extras[extra].name for extra in share.extras],
        "rent": setup.currency.plain(share.rent),
    }
