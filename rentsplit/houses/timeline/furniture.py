"""Dividing the furniture: a house without rooms for the same people, which is deleted with theirs."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.utils.translation import gettext as _

from rentsplit.problem.errors import BadInput
from rentsplit.splits.intake import read_setup
from rentsplit.tenancy.periods import nearest_day

from ..errors import WrongMoment
from ..events.recording import record
from ..locking import locked
from ..models import Deposit, House
from ..setup.founding import NewHouse, create_house
from .events import FurnitureListed


def furniture_of(house: House) -> House | None:
    return House.objects.filter(pk__in=Deposit.objects.filter(house=house).values("furniture")).first()


def check_not_begun(house: House) -> None:
    if furniture_of(house):
        raise WrongMoment("furniture_begun", _("The furniture is being divided already. Edit its list, or delete it."))


def divide_furniture(house: House, things: Sequence[Mapping[str, Any]]) -> NewHouse:
    """Among those who live there today, also if they are due to leave."""
    with locked(house) as state:
        check_not_begun(house)
        setup = state.timeline.on(nearest_day(state.setup, house.today)).split.setup if state.standing else state.setup
        people = [{"name": person.name} for person in setup.people if not person.vacant]
        body = {"name": setup.name, "currency": setup.currency.code, "rent": 0, "rooms": [], "people": people}
        if not things:
            raise BadInput.at("extras", _("Name at least one thing to share out."))
        made = create_house(read_setup({**body, "extras": list(things)}), state.house.time_zone)
        Deposit.objects.update_or_create(house=state.house, defaults={"furniture": made.house})
        record(state.house, FurnitureListed())
    return made
