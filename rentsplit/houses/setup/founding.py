"""Making and deleting houses."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, replace
from datetime import datetime

from django.db import transaction
from django.utils.translation import gettext as _

from rentsplit.problem import limits
from rentsplit.problem import types as problem
from rentsplit.problem.errors import BadInput
from rentsplit.problem.types import Setup

from ..access.endings import erase_houses
from ..events.recording import record
from ..locking import locked
from ..models import Bid, Ending, House, Reason, Round
from ..rounds.lifecycle import close_if_nobody_bids, close_round
from ..state import HouseState
from ..tokens import digest, new_token
from .events import Created, Edited, OneTable
from .storing import store_setup

_BATCH = 200


@dataclass(frozen=True)
class NewHouse:
    house: House
    organiser_token: str = field(repr=False)  # known at this moment only


def create_house(setup: Setup, time_zone: str = "") -> NewHouse:
    with transaction.atomic():
        made = _create(setup, Reason.FIRST, time_zone)
        close_if_nobody_bids(HouseState(made.house))
    return made


def create_solved_house(setup: Setup, bids: Sequence[problem.Bid], time_zone: str = "") -> NewHouse:
    """A house whose first round has all its bids already, taken as given."""
    if len(setup.people) > limits.HOUSE_PEOPLE or setup.places > limits.HOUSE_PLACES:
        message = _("A saved house has up to %(people)d people and %(places)d places. Download this result instead.")
        raise BadInput.at("people", message % {"people": limits.HOUSE_PEOPLE, "places": limits.HOUSE_PLACES})
    with transaction.atomic():
        made = _create(replace(setup, free_bids=True), Reason.TABLE, time_zone)
        state = HouseState(made.house)
        record(made.house, OneTable())
        Bid.objects.bulk_create(
            Bid(round=state.round, member=member, **asdict(bid))
            for member, person, bid in zip(state.members, setup.people, bids, strict=True)
            if not person.keeps
        )
        close_round(state)
    return made


def set_time_zone(house: House, time_zone: str) -> None:
    """It decides which day it is in the house."""
    if time_zone != house.time_zone:
        with locked(house) as state:
            House.objects.filter(pk=house.pk).update(time_zone=time_zone)
            record(state.house, Edited())


def delete_house(house: House) -> None:
    with locked(house):
        erase_houses([house.pk], Ending.DELETED)


def delete_older_than(moment: datetime) -> int:
    """Delete the houses in which nothing has happened since `moment`, and count them."""
    deleted, after = 0, 0
    while True:
        with transaction.atomic():
            idle = House.objects.filter(pk__gt=after, active_at__lt=moment)
            ids = list(idle.select_for_update().values_list("pk", flat=True)[:_BATCH])
            if not ids:
                return deleted
            erase_houses(ids, Ending.PURGED)
        deleted, after = deleted + len(ids), ids[-1]


def _create(setup: Setup, reason: str, time_zone: str) -> NewHouse:
    token = new_token()
    house = House.objects.create(
        public_id=new_token(), join_token=new_token(), organiser_digest=digest(token), time_zone=time_zone
    )
    unsaved = replace(
        setup,
        rooms=tuple(replace(room, id=None) for room in setup.rooms),
        extras=tuple(replace(extra, id=None) for extra in setup.extras),
        people=tuple(replace(person, id=None) for person in setup.people),
    )
    store_setup(house, unsaved, revised=False)
    Round.objects.create(house=house, number=1, reason=reason)
    record(house, Created())
    return NewHouse(HouseState(house).fresh().house, token)
