"""A split as plain data: the answer of solve/, of a house's result, of the JSON export and of the command line."""

from collections.abc import Sequence
from typing import Any

from . import wording
from .problem import Bid, Outcome


def answer(outcome: Outcome, bids: Sequence[Bid] | None = None) -> dict[str, Any]:
    """Pass `bids` only where the reader has seen them all: one warning says whose bids fall short."""
    setup = outcome.setup
    plain = setup.currency.plain
    found = {
        "rule": setup.rule,
        "currency": setup.currency.code,
        "rent": plain(setup.rent),
        "total": plain(outcome.total),
        "surplus": plain(outcome.surplus),
        "max_envy": None if outcome.max_envy is None else plain(outcome.max_envy),
        "guarantee": wording.guarantee(outcome),
        "warnings": wording.warnings(outcome, plain, bids),
        "shares": [share_answer(outcome, person) for person in range(len(setup.people))],
        "empty_places": [{"room": setup.rooms[room].name, "beds": beds} for room, beds in outcome.empty_beds.items()],
    }
    if setup.common_rent:
        found["parts"] = [
            {"person": person.name, "room_part": plain(share.room_part), "common_part": plain(share.common_part)}
            for person, share in zip(setup.people, outcome.shares, strict=True)
        ]
    return found


def share_answer(outcome: Outcome, person: int) -> dict[str, Any]:
    setup, share = outcome.setup, outcome.shares[person]
    return {
        "person": setup.people[person].name,
        "room": None if share.room is None else setup.rooms[share.room].name,
        "extras": [setup.extras[extra].name for extra in share.extras],
        "rent": setup.currency.plain(share.rent),
    }
