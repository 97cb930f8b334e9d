"""A split as a drawn house: its floors, for pages and for the picture that goes to a chat."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rentsplit.houses.models import House
from rentsplit.houses.models.houses import COLOURS
from rentsplit.problem.types import Person, Setup
from rentsplit.splits.split import Split
from rentsplit.wording.labels import few

from .locale import money

_NARROW = 9  # characters of an amount that fit when three rooms share a floor on a phone
_SMALL = 6  # beds that are drawn two to a floor


@dataclass(frozen=True)
class Bed:
    room: str
    who: str = ""
    amount: str = ""
    extras: str = ""
    receives: bool = False
    colour: int | None = None  # none for a bed that nobody has
    own: bool = False
    agreed: bool = False


Room = list[Bed]
Floor = list[Room]


def floors_of(
    split: Split, house: House | None = None, agreed: Collection[Person] = (), own: int | None = None
) -> list[Floor]:
    """Without a `house`, colours go by the order of the people. A share without a room is drawn as one."""
    setup, ticked = split.setup, {person.name for person in agreed}
    rooms: list[list[Bed]] = [[] for _room in setup.rooms]
    for at, (person, share) in enumerate(zip(setup.people, split.shares, strict=True)):
        extras = few([setup.extras[extra].name for extra in share.extras]) if share.extras else ""
        bed = Bed(
            extras or _("Money only") if share.room is None else setup.rooms[share.room].name,
            _("Nobody yet") if person.vacant and not person.guest else _("You") if at == own else person.name,
            money(abs(share.rent), setup.currency),
            "" if share.room is None else extras,
            receives=share.rent < 0,
            colour=None if person.vacant else house.colour_of(person) if house else at % COLOURS,
            own=at == own,
            agreed=person.name in ticked,
        )
        if share.room is None:
            rooms.append([bed])
        else:
            rooms[share.room].append(bed)
    for room, beds in split.empty_beds.items():
        spare = ngettext("%(beds)d spare bed", "%(beds)d spare beds", beds) % {"beds": beds}
        rooms[room].append(Bed(setup.rooms[room].name, spare if rooms[room] else _("Empty")))
    return _stacked(rooms)


def floors_before_bids(setup: Setup) -> list[Floor]:
    return _stacked([[Bed(room.name)] for room in setup.rooms])


def _stacked(rooms: Sequence[Room]) -> list[Floor]:
    """Rooms keep their order from the top down, and floors fill from the ground up."""
    beds = [bed for room in rooms for bed in room]
    across = 2 if len(beds) <= _SMALL or any(len(bed.amount) > _NARROW for bed in beds) else 3
    floors: list[Floor] = []
    for room in reversed(rooms):
        if not floors or sum(map(len, floors[0])) + len(room) > across:
            floors.insert(0, [])
        floors[0].insert(0, room)
    return floors
