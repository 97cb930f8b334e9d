"""Going ahead without those who have not bid, and the room that one of them may pick afterwards."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.utils import timezone

from rentsplit.problem.types import Person, Room
from rentsplit.splits.missing_bids import can_leave_open
from rentsplit.tenancy.timeline import Spell
from rentsplit.wording.labels import few
from rentsplit.wording.missing_bids import consequences

from ..models import Member, OpenChoice, Status
from ..state import HouseState
from .events import Reminded

SILENCE = timedelta(days=2)  # after which a bidder who has not answered holds nobody up; pages and docs say so
BETWEEN_REMINDERS = timedelta(days=1)


@dataclass(frozen=True)
class GoingAhead:
    """What going ahead would mean, and how far the bidders are with agreeing to it."""

    without: list[Member]
    bidders: frozenset[int]  # member ids
    agreed: frozenset[int]
    since: datetime | None  # None: nobody has proposed it
    open_rents: bool
    consequences: list[str]

    @property
    def names(self) -> list[str]:
        return [member.name for member in self.without]

    @property
    def who(self) -> str:
        return few(self.names)

    @property
    def wait_ends(self) -> datetime | None:
        return self.since and self.since + SILENCE

    @property
    def waited(self) -> bool:
        return self.wait_ends is not None and self.wait_ends <= timezone.now()


def going_ahead(state: HouseState) -> GoingAhead | None:
    """None unless a round is open in which some have bid and some have not."""
    if not state.missing or not state.bidders:
        return None
    since = state.round.ahead_since
    agreed: Iterable[int] = (
        state.round.bids.filter(goes_ahead=True).values_list("member_id", flat=True) if since else ()
    )
    names = [member.name for member in state.missing]
    open_rents = not state.settled and can_leave_open(state.setup, len(state.missing))
    told = consequences(state.setup, names, open_rents=open_rents, alone=len(state.bidders) == 1)
    return GoingAhead(state.missing, state.bidders, frozenset(agreed), since, open_rents, list(told))


def stragglers(state: HouseState) -> list[Member]:
    """Those of the missing who can be reminded: a housemate who is not yet found cannot."""
    vacant = {person.id for person in state.setup.people if person.vacant}
    return [member for member in state.missing if member.pk not in vacant]


def reminded_lately(state: HouseState) -> bool:
    return state.house.events.filter(kind=Reminded.code, at__gt=timezone.now() - BETWEEN_REMINDERS).exists()


@dataclass(frozen=True)
class Choice:
    """The rooms that somebody who did not bid can pick from. It says nothing of where the others would go."""

    standing: Spell
    person: Person
    held: Room
    rents: list[tuple[Room, int]]  # all that this person would pay there


def open_choice(state: HouseState) -> Choice | None:
    """It lasts while the open rents are the house's last word: a later change of anybody's share ends it."""
    standing = state.result
    if state.round.status != Status.READY or standing is None or standing.source.split.basis != "open":
        return None
    unpicked = OpenChoice.objects.filter(change=standing.source.id, picked_at=None)
    rents = unpicked.values_list("rents", flat=True).first()
    split, person = state.timeline.spells[-1].split, standing.source.split.absent[0]
    if rents is None or split.shares != standing.source.split.shares or any(one.has_left for one in split.setup.people):
        return None
    rooms = split.setup.rooms
    held = rooms[split.shares[person].room or 0]
    return Choice(standing, split.setup.people[person], held, [(rooms[room], rent) for room, rent in rents])
