"""Set-ups, bids and splits as JSON data, for storing. This is a released format: add keys, never change them.

Everything ordered is a list, because PostgreSQL reorders the keys of an object.
"""

from collections.abc import Mapping, Sequence
from dataclasses import asdict
from typing import Any

from rentsplit.money.currency import Currency
from rentsplit.problem.types import Bid, Extra, Person, Room, Setup, Share
from rentsplit.splits.split import Split


def dump_setup(setup: Setup) -> dict[str, Any]:
    return asdict(setup)


def load_setup(data: Mapping[str, Any]) -> Setup:
    parts: dict[str, Any] = {
        "currency": Currency(**data["currency"]),
        "rooms": tuple(Room(**room) for room in data["rooms"]),
        "people": tuple(Person(**person) for person in data["people"]),
        "extras": tuple(Extra(**extra) for extra in data["extras"]),
    }
    return Setup(**{**data, **parts})


def dump_bids(bids: Sequence[Bid]) -> list[dict[str, Any]]:
    return [asdict(bid) for bid in bids]


def load_bids(data: Sequence[Mapping[str, Any]]) -> tuple[Bid, ...]:
    return tuple(Bid(tuple(bid["rooms"]), tuple(bid["extras"]), bid["budget"]) for bid in data)


def dump_split(split: Split) -> dict[str, Any]:
    return asdict(split)


def load_split(data: Mapping[str, Any]) -> Split:
    parts: dict[str, Any] = {
        "setup": load_setup(data["setup"]),
        "shares": tuple(Share(**{**share, "extras": tuple(share["extras"])}) for share in data["shares"]),
        "rounded_up": tuple(data.get("rounded_up", ())),
        "rounded_down": tuple(data.get("rounded_down", ())),
    }
    return Split(**{**data, **parts})
