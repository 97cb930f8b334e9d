"""A split as plain data: the answer of solve/, of a house's result, of the JSON export and of the command line."""

from collections.abc import Sequence
from typing import Any

from django.utils.translation import gettext as _

from rentsplit import wording
from rentsplit.problem.shortlist import Shortlist
from rentsplit.problem.types import Bid, Setup
from rentsplit.splits.claims import envy_is_known
from rentsplit.splits.open_rents import OpenRents
from rentsplit.splits.shortlist import Ranking
from rentsplit.splits.sizing import BySize
from rentsplit.splits.solving import swap_for
from rentsplit.splits.split import Split
from rentsplit.tenancy.statements import whole_stay
from rentsplit.wording.shortlist import overstating


def answer(split: Split, bids: Sequence[Bid] | None = None) -> dict[str, Any]:
    """Pass `bids` only where the reader has seen them all: the answer then speaks of bids and budgets."""
    split = split.shared() if bids is None else split
    setup = split.setup
    plain = setup.currency.plain
    found = {
        "rule": split.rule,
        "basis": split.basis,
        "currency": setup.currency.code,
        "rent": plain(setup.rent),
        "total": plain(split.total),
        "surplus": plain(split.surplus),
        "max_envy": plain(split.max_envy or 0) if envy_is_known(split) else None,
        "guarantee": wording.guarantee(split),
        "warnings": wording.warnings(split, plain, bids),
        "shares": shares_answer(split),
        "empty_places": [{"room": setup.rooms[room].name, "beds": beds} for room, beds in split.empty_beds.items()],
        "whole_rooms": [
            setup.rooms[share.room].name for share in split.shares if share.whole and share.room is not None
        ],
        "cut_short": split.cut_short,
    }
    if split.stayed_put and split.max_envy is not None:
        found["stay_envy"] = plain(split.stay_envy)
    found |= {name: True for name in ("stretched", "within_reach") if getattr(split, name)}
    if setup.common_rent:
        found["parts"] = [
            {"person": person.name, "room_part": plain(share.room_part), "common_part": plain(share.common_part)}
            for person, share in zip(setup.people, split.shares, strict=True)
        ]
    return found


def solve_answer(split: Split, bids: Sequence[Bid]) -> dict[str, Any]:
    """For somebody who sent all the bids. Where staying put leaves envy, it holds the split that would not."""
    found = answer(split, bids)
    if swap := swap_for(split, bids):
        found["swap"] = answer(swap, bids)
    if stay := whole_stay(split):
        plain = stay.currency.plain
        found["nights"] = [
            {"person": one.person.name, "nights": one.days, "total": plain(one.total)} for one in stay.lines
        ]
    return found


def open_answer(found: OpenRents) -> dict[str, Any]:
    held = found.picks[found.cheapest]
    setup, plain = held.setup, held.setup.currency.plain
    kept = {share.room: share for person, share in zip(setup.people, held.shares, strict=True) if person.keeps}
    offered = {room: split.shares[found.person] for room, split in found.picks.items()} | kept
    return {
        "currency": setup.currency.code,
        "rent": plain(setup.rent),
        "person": setup.people[found.person].name,
        "rents": [
            {"room": room.name, "rent": plain(offered[at].rent), "room_part": plain(offered[at].room_part)}
            for at, room in enumerate(setup.rooms)
        ],
        "cheapest": setup.rooms[found.cheapest].name,
        "picks": [{"room": setup.rooms[at].name, "shares": shares_answer(split)} for at, split in found.picks.items()],
        "max_envy": plain(max(split.max_envy or 0 for split in found.picks.values())),
        "guarantee": wording.guarantee(held),
        "warnings": wording.warnings(held, plain),
    }


def size_answer(setup: Setup, found: BySize) -> dict[str, Any]:
    plain = setup.currency.plain
    written: dict[str, Any] = {
        "currency": setup.currency.code,
        "rent": plain(setup.rent),
        "common_rent": plain(found.common_rent),
        "rents": [
            {"room": room.name, "rent": plain(part)} for room, part in zip(setup.rooms, found.parts, strict=True)
        ],
        "guarantee": _("These rents go by size. Nobody has bid, so somebody may prefer another room at its rent."),
    }
    if found.split:
        written["shares"] = shares_answer(found.split)
    return written


def shortlist_answer(shortlist: Shortlist, ranking: Ranking) -> dict[str, Any]:
    """For somebody who sent all the answers. Some flat must be in."""
    flats, currency = shortlist.flats, shortlist.group.currency
    best = ranking.split_of(ranking.order[0])
    assert best is not None
    return {
        "currency": currency.code,
        "best": flats[ranking.order[0]].name,
        "shares": shares_answer(best),
        "flats": [
            {
                "name": flats[at].name,
                "rent": currency.plain(flats[at].rent),
                "shares": shares_answer(ranking.splits[at]),
            }
            for at in dict.fromkeys([*ranking.order, *range(len(flats))])
        ],
        "warnings": [*wording.warnings(best, currency.plain), overstating()],
    }


def shares_answer(split: Split | None) -> list[dict[str, Any]] | None:
    return [share_answer(split, person) for person in range(len(split.shares))] if split else None


def share_answer(split: Split, person: int) -> dict[str, Any]:
    setup, share = split.setup, split.shares[person]
    return {
        "person": setup.people[person].name,
        "room": None if share.room is None else setup.rooms[share.room].name,
        "extras": [setup.extras[extra].name for extra in share.extras],
        "rent": setup.currency.plain(share.rent),
    } | ({"personal_part": setup.currency.plain(share.personal_part)} if split.has_personal_parts else {})
