"""Whoever comes after the bids: a housemate is found, and picks a room at the open rents."""

from dataclasses import replace
from datetime import date

from django.utils import timezone
from django.utils.translation import gettext as _

from rentsplit.problem.conflicts import day_complaints
from rentsplit.problem.errors import BadInput, refuse
from rentsplit.problem.names import name_key
from rentsplit.problem.reading import find_named
from rentsplit.tenancy.changes import Arrive, NewSplit, Origin
from rentsplit.tenancy.periods import START, nearest_day
from rentsplit.tenancy.places import room_id, with_setup

from ..errors import WrongMoment
from ..events.recording import record
from ..locking import locked, locked_as
from ..models import House, Member, OpenChoice
from ..models.timeline import WAIT
from ..setup.storing import store_setup
from ..snapshots import load_pick
from ..state import HouseState
from ..timeline.changes import make_change
from ..timeline.effecting import carry_out
from ..timeline.outlooks import weigh
from ..timeline.proposals import drop_proposals
from .events import ChoiceClosed, Found, Picked
from .stragglers import Choice, open_choice


def name_newcomer(house: House, place: object, name: str, first_day: date | None = None) -> None:
    """Give a vacant place the name of whoever was found for it. They then claim it as anyone does.

    Where a split stands and the house has dates, they arrive on `first_day`: by default today, or the first day.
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
        found = replace(vacant, name=name, vacant=False, first_day=first_day or vacant.first_day)
        day = nearest_day(setup, first_day or max(today, vacant.first_day or today))
        split = state.timeline.on(day).split if state.standing else None
        own = split and split.setup.index_of(vacant.id or 0)
        if arrives := own is not None and (setup.first_day or date.max) < max(day, today):
            found = replace(vacant, name=name)
        setup = replace(setup, people=tuple(found if person is vacant else person for person in setup.people))
        refuse(("first_day", message) for _field, message in day_complaints(setup))
        store_setup(state.house, setup, revised=False)
        if arrives and split:
            room = [one.id for one in setup.rooms].index(room_id(split, own or 0))
            arrival = {"person": name, "room": room, "first_day": first_day or day, "heads": vacant.heads}
            make_change(state.house, {"kind": Arrive.kind, **arrival})
        record(state.house, Found(name=name))


def pick_room(member: Member, picked_id: int) -> None:
    """Once only: a second pick would show more of the others' bids."""
    with locked_as(member) as state:
        choice = _still_open(state)
        if choice.person.id != member.pk:
            raise WrongMoment("not_yours", _("Only %(name)s picks a room.") % {"name": choice.person.name})
        at = next((at for at, (room, _rent) in enumerate(choice.rents) if room.id == picked_id), None)
        if at is None:
            raise BadInput.at("room", _("That room is not free to pick. Choose one from the list."))
        room, stored = choice.rents[at][0], OpenChoice.objects.get(change=choice.standing.source.id)
        record(state.house, Picked(name=member.name, room=room.name))
        if room != choice.held:
            drop_proposals(state)
            held, today = choice.standing.source.split, state.house.today
            day = today if (state.setup.first_day or today) < today else START
            held = with_setup(held, people=state.timeline.on(day).split.setup.people)
            picked = NewSplit(
                split=load_pick(held, stored.picks[at]), origin=Origin.PICKED, round=state.round.number, day=day
            )
            # Everyone said yes to this when they went ahead.
            carry_out(state, weigh(state, picked.replacing(state.timeline.on(day).split)))
            _arrive_in(state, member, day, room.id)
        OpenChoice.objects.filter(pk=stored.pk).update(picked_at=timezone.now())


def undoable_pick(state: HouseState, member: Member) -> OpenChoice | None:
    """What was picked since their name was taken, for a week, and while no other change of shares builds on it."""
    lately = max(member.taken_at or state.house.created_at, timezone.now() - WAIT)
    stored = OpenChoice.objects.filter(change__house=state.house, picked_at__gte=lately).last()
    if stored is None or state.round_is_open:
        return None
    last = state.timeline.spells[-1]
    held = next((one for one in state.timeline.entered if one.id == stored.change_id), None)
    if not isinstance(held, NewSplit) or held.split.setup.people[held.split.absent[0]].id != member.pk:
        return None
    stands = last.source.id == held.id or (last.source.origin == Origin.PICKED and last.source.round == held.round)
    return stored if stands and last.split.shares == last.source.split.shares else None


def undo_pick(state: HouseState, member: Member) -> None:
    """With the house locked. Whoever takes the name next picks afresh, and everyone sees both picks."""
    if (stored := undoable_pick(state, member)) is None:
        return
    if (picked := state.timeline.spells[-1].source).id != stored.change_id:
        outlook = weigh(state, picked, takes_back=True)
        drop_proposals(state)
        carry_out(state, outlook)
        held = outlook.after.on(picked.day).source.split
        _arrive_in(state, member, picked.day, room_id(held, held.absent[0]))
    OpenChoice.objects.filter(pk=stored.pk).update(picked_at=None)


def close_choice(house: House) -> None:
    """For the organiser, so that nobody's room stays in doubt for good."""
    with locked(house) as state:
        choice = _still_open(state)
        OpenChoice.objects.filter(change=choice.standing.source.id).delete()
        record(state.house, ChoiceClosed(name=choice.person.name, room=choice.held.name))


def _arrive_in(state: HouseState, member: Member, after: date, room: int | None) -> None:
    for arrival in state.house.changes.filter(member=member, kind=Arrive.kind, day__gt=after):
        state.house.changes.filter(pk=arrival.pk).update(snapshot=arrival.snapshot | {"room": room})


def _still_open(state: HouseState) -> Choice:
    if (choice := open_choice(state)) is None:
        raise WrongMoment("no_choice", _("There is no room left to pick: everyone’s is settled."))
    return choice
