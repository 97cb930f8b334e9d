"""Whoever comes after the bids: a housemate is found, and picks a room at the open rents."""

from dataclasses import replace
from datetime import date

from django.utils.translation import gettext as _

from rentsplit.problem.conflicts import day_complaints
from rentsplit.problem.errors import BadInput, refuse
from rentsplit.problem.names import name_key
from rentsplit.problem.reading import find_named

from ..errors import WrongMoment
from ..events.recording import record, stand
from ..locking import locked, locked_as
from ..models import Decision, House, Kind, Member, OpenChoice
from ..setup.storing import store_setup
from ..snapshots import load_pick
from ..state import HouseState
from ..timeline import lease
from ..timeline.voting import end_proposal
from .events import ChoiceClosed, Found, Picked
from .stragglers import Choice, open_choice


def name_newcomer(house: House, place: object, name: str, first_day: date | None = None) -> None:
    """Give a vacant place the name of whoever was found for it. They then claim it as anyone does.

    Once the tenancy has begun they pay from `first_day`, by default today.
    """
    with locked(house) as state:
        setup, today = state.setup, state.house.today
        index = find_named(setup.people, place)
        if index is None or not setup.people[index].vacant:
            raise WrongMoment("not_vacant", _("That place is not waiting for anybody."))
        vacant = setup.people[index]
        others = state.house.members.exclude(pk=vacant.id or 0).values_list("name", flat=True)
        if name_key(name) in map(name_key, others):
            raise BadInput.at("name", _("That name is in use here. Add a letter or a number to tell them apart."))
        if first_day is None and state.standing and (setup.first_day or today) < today <= (setup.last_day or today):
            first_day = max(today, vacant.first_day or today)
        found = replace(vacant, name=name, vacant=False, first_day=first_day or vacant.first_day)
        setup = replace(setup, people=tuple(found if person is vacant else person for person in setup.people))
        refuse(("first_day", message) for _field, message in day_complaints(setup))
        store_setup(state.house, setup, revised=False)
        with lease.fitting():
            lease.rebuild(state.fresh().house)
        record(state.house, Found(name=name))


def pick_room(member: Member, room_id: int) -> None:
    """Once only: a second pick would show more of the others' bids."""
    with locked_as(member) as state:
        choice = _still_open(state)
        if choice.person.id != member.pk:
            raise WrongMoment("not_yours", _("Only %(name)s picks a room.") % {"name": choice.person.name})
        at = next((at for at, (room, _rent) in enumerate(choice.rents) if room.id == room_id), None)
        if at is None:
            raise BadInput.at("room", _("That room is not free to pick. Choose one from the list."))
        room, stored = choice.rents[at][0], OpenChoice.objects.get(standing=choice.standing)
        record(state.house, Picked(name=member.name, room=room.name))
        if room != choice.held:
            if state.open_proposal:
                end_proposal(state.open_proposal, Decision.WITHDRAWN)
            stand(state.house, state.round, load_pick(choice.standing.split, stored.picks[at]), Kind.PICKED)
        stored.delete()


def close_choice(house: House) -> None:
    """For the organiser, so that nobody's room stays in doubt for good."""
    with locked(house) as state:
        choice = _still_open(state)
        OpenChoice.objects.filter(standing=choice.standing).delete()
        record(state.house, ChoiceClosed(name=choice.person.name, room=choice.held.name))


def _still_open(state: HouseState) -> Choice:
    if (choice := open_choice(state)) is None:
        raise WrongMoment("no_choice", _("There is no room left to pick: everyone’s is settled."))
    return choice
