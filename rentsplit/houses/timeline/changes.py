"""Dated changes: somebody leaves, arrives or moves, a partner comes or goes, the rent or the bills change."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any

from django.utils.translation import gettext as _

from rentsplit.problem import limits
from rentsplit.problem.errors import BadInput
from rentsplit.problem.names import name_key
from rentsplit.problem.types import Bill
from rentsplit.splits.split import Split
from rentsplit.tenancy.changes import Change, ChangeKind, Clash
from rentsplit.tenancy.lease import setup_after, spell_on
from rentsplit.tenancy.periods import DAY
from rentsplit.tenancy.schema import CHANGE_FIELDS

from .. import models
from ..access.endings import end_links
from ..errors import WrongMoment
from ..events.recording import propose, record
from ..locking import locked, locked_as
from ..models import DATED, Decision, Ending, House, Kind, Member, Proposal, Standing
from ..setup.storing import store_setup
from ..snapshots import dump_change, dump_split
from ..state import HouseState
from ..tokens import digest, new_token
from . import lease
from .events import Changed, TakenBack
from .offers import voters
from .statements import alters_from, first_day_of, repriced_later, room_named, ruled_out_for, split_on
from .voting import check_none_open, count_yes, end_proposal, on_acceptance

_PROPOSED_AS: dict[str, str] = {
    ChangeKind.ARRIVE: Kind.ARRIVAL,
    ChangeKind.HEADS: Kind.HEADS,
    ChangeKind.RENT: Kind.DATED_RENT,
}
_NOT_YET_A_MEMBER = -1


@dataclass(frozen=True)
class Outlook:
    """What a change would do. Nothing in it depends on a bid."""

    change: Change
    before: Split  # on its day
    after: Split
    needs_everyone: bool
    since: date  # the first day that it alters
    alters_from: date | None  # the first day of the earliest finished period that it alters
    unasked: Sequence[str]  # the names of later arrivals whose rent it changes
    replaces: Sequence[int] = ()  # the ids of changes that it corrects
    implies: Sequence[Change] = ()  # the leaving of those whose stay in the newcomer's room had an end already

    @property
    def room(self) -> str | None:
        return room_named(self.after.setup, self.change.room)


@dataclass(frozen=True)
class Made:
    outlook: Outlook
    row: models.Change
    token: str = field(repr=False)  # a newcomer's, known at this moment only


def weigh_change(state: HouseState, values: Mapping[str, Any], by: Member | None = None) -> Outlook:
    """`values` are those of a `ChangeInput`, entered `by` a member or by the organiser."""
    first_day_of(state)
    check_no_round(state)
    if by and values.get("room") in ruled_out_for(state, by):
        raise BadInput.at("room", _("That room is ruled out for you. Choose another, or ask the organiser."))
    change, house = _read(state, values), state.house
    standing = lease.standing_changes(house)
    if len(standing) >= limits.CHANGES:
        raise WrongMoment("too_many_changes", _("This house has as many changes as we keep. Take one back first."))
    # A second last day for one person, or other bills from the same day, corrects the first.
    replaces = [one.id or 0 for one in standing if _corrects(change, one)]
    _check_free_to_take_back(house, replaces)
    implies = _ended_stays(house, change)
    earliest = min([change.day, *(one.day for one in standing if one.id in replaces)])
    since = min([earliest, *(one.day for one in implies)])
    with _as_bad_input(change):
        played = lease.play(house, [*(one for one in standing if one.id not in replaces), *implies, change], since)
    before, after = split_on(house, change.day), spell_on(played.spells, change.day).split
    _check_makes_sense(change, before, after)
    others_pay_more_or_less = any(
        old.rent != new.rent
        for person, old, new in zip(after.setup.people, before.shares, after.shares, strict=False)
        if person.id != change.member
    )
    needs_everyone = change.kind in _PROPOSED_AS and (change.kind != ChangeKind.ARRIVE or others_pay_more_or_less)
    if needs_everyone:
        check_none_open(state)
    altered, unasked = alters_from(state, earliest), repriced_later(house, change.day, played.spells)
    return Outlook(change, before, after, needs_everyone, since, altered, unasked, replaces, implies)


def make_change(house: House, values: Mapping[str, Any]) -> Made:
    """For the organiser. It stands at once, or becomes a proposal."""
    with locked(house) as state:
        return _make(state, values)


def take_room(member: Member, values: Mapping[str, Any]) -> Made:
    """A member moves into a vacant room, at its rent. `values` are those of a `MoveInput`."""
    with locked_as(member) as state:
        return _make(state, {**values, "kind": ChangeKind.MOVE, "person": member.name}, member)


def take_back(house: House, change_id: int) -> None:
    with locked(house) as state:
        row = state.house.changes.filter(pk=change_id, stands=True).first()
        if row is None:
            raise WrongMoment("no_change", _("That change does not stand, so there is nothing to take back."))
        check_no_round(state)
        _check_free_to_take_back(state.house, [row.pk])
        change = row.read()
        figures = _figures(state, change, alters_from(state, change.day))
        newcomer = row.member if change.kind == ChangeKind.ARRIVE else None
        if newcomer:
            end_links(newcomer, Ending.REMOVED)
        (newcomer or row).delete()
        try:
            _settle(state.house, change.day)
        except Clash as clash:
            if (later := clash.change) is None:
                raise WrongMoment("change_needed", clash.message) from None
            message = _("The change of %(day)s rests on this one. Take that back first.")
            day = later.day - DAY if later.kind == ChangeKind.LEAVE else later.day
            raise WrongMoment("change_needed", message % {"day": day}) from None
        record(state.house, TakenBack(**figures))
        _update_proposal(state.fresh())


def _make(state: HouseState, values: Mapping[str, Any], by: Member | None = None) -> Made:
    outlook, house, token = weigh_change(state, values, by), state.house, ""
    change, after = outlook.change, outlook.after
    if change.kind == ChangeKind.ARRIVE:
        token = new_token()
        member = house.members.create(name=change.name, token_digest=digest(token), first_day=change.day)
        people = (replace(one, id=member.pk) if one.id == change.member else one for one in after.setup.people)
        change, after = replace(change, member=member.pk), replace(after, setup=replace(after.setup, people=(*people,)))
    house.changes.filter(pk__in=outlook.replaces).delete()
    for implied in outlook.implies:
        _store(house, implied, None)
    proposal = None
    if outlook.needs_everyone:
        proposal = propose(house, state.round, after, _PROPOSED_AS[change.kind], sealed=False)
    row = _store(house, change, proposal)
    _settle(house, outlook.since)
    if proposal is None:
        record(house, Changed(**_figures(state, row.read(), outlook.alters_from)))
        _update_proposal(state.fresh())
    return Made(outlook, row, token)


def _update_proposal(state: HouseState) -> None:
    """After another change, the open proposal must show what it would now do, and wait only for those with a say."""
    if (proposal := state.open_proposal) is None:
        return
    if proposal.kind not in DATED:
        if any(voter.ended for voter in voters(state)):
            end_proposal(proposal, Decision.WITHDRAWN)
        return
    change = proposal.change.read()
    as_entered = sorted([*lease.standing_changes(state.house), change], key=lambda one: one.id or 0)
    try:
        after = spell_on(lease.play(state.house, as_entered, change.day).spells, change.day).split
    except Clash:
        end_proposal(proposal, Decision.WITHDRAWN)
        return
    shown, now = (
        {one.id: share for one, share in zip(split.setup.people, split.shares, strict=True)}
        for split in (proposal.split, after)
    )
    proposal.votes.exclude(member__in=[pk for pk, share in now.items() if pk and shown.get(pk) == share]).delete()
    Proposal.objects.filter(pk=proposal.pk).update(snapshot=dump_split(after))
    state = state.fresh()
    if state.open_proposal and (vote := proposal.votes.first()):
        count_yes(state, state.open_proposal, vote.member)


@on_acceptance(*_PROPOSED_AS.values())
def _carry_out(state: HouseState, proposal: Proposal) -> Standing:
    row = proposal.change
    models.Change.objects.filter(pk=row.pk).update(stands=True)
    with lease.fitting():
        _settle(state.house, row.day)
    record(state.house, Changed(**_figures(state, row.read(), alters_from(state, row.day))))
    return state.house.standings.filter(first_day__lte=row.day).last() or state.require_standing()


def _store(house: House, change: Change, proposal: Proposal | None) -> models.Change:
    return house.changes.create(
        kind=change.kind,
        day=change.day,
        member_id=change.member,
        snapshot=dump_change(change),
        proposal=proposal,
        stands=proposal is None,
    )


def _settle(house: House, since: date) -> None:
    """The set-up follows the last split, so that an edit or a new round is for the house as it will be."""
    setup = setup_after(house.setup, lease.rebuild(house, since).spells[-1].split)
    if setup != house.setup:
        store_setup(house, setup, revised=True)


def _figures(state: HouseState, change: Change, altered: date | None) -> dict[str, Any]:
    setup = split_on(state.house, change.day).setup
    return {
        "change": dump_change(change),
        "room": room_named(setup, change.room),
        "currency": {"code": setup.currency.code, "digits": setup.currency.digits},
        "alters_from": altered and altered.isoformat(),
    }


# Reading and checking


def _read(state: HouseState, values: Mapping[str, Any]) -> Change:
    kind = values["kind"]
    needed, optional = CHANGE_FIELDS[kind]
    errors = {name: [_("Fill this in.")] for name in needed if name not in values}
    errors |= {
        name: [_("This kind of change does not take this field. Leave it out.")]
        for name in values
        if name not in ("kind", *needed, *optional)
    }
    if errors:
        raise BadInput(errors)
    member, name = _whose(state, kind, values["person"]) if "person" in values else (None, "")
    return Change(
        kind,
        values["last_day"] + DAY if kind == ChangeKind.LEAVE else values["first_day"],
        member,
        name,
        room=state.setup.rooms[values["room"]].id if "room" in values else None,
        bills=tuple(Bill(**bill) for bill in values.get("bills", ())),
        **{name: values[name] for name in ("heads", "rent", "common_rent", "how") if name in values},
    )


def _whose(state: HouseState, kind: str, name: str) -> tuple[int, str]:
    """Names are used once in a house's life, so that every statement and stake has one owner."""
    found = [one for one in state.house.members.order_by("pk") if name_key(one.name) == name_key(name)]
    if kind != ChangeKind.ARRIVE:
        if not found:
            raise BadInput.at("person", _("Nobody in this house has that name. Pick one from the list."))
        return found[-1].pk, found[-1].name
    if found:
        message = _("“%(name)s” lives or lived here already. Add a letter or a number to tell them apart.")
        raise BadInput.at("person", message % {"name": found[-1].name})
    return _NOT_YET_A_MEMBER, name


def _corrects(change: Change, earlier: Change) -> bool:
    if change.kind != earlier.kind:
        return False
    if change.kind == ChangeKind.LEAVE:
        return change.member == earlier.member
    return change.kind == ChangeKind.BILLS and change.day == earlier.day


def _ended_stays(house: House, change: Change) -> list[Change]:
    if change.kind not in (ChangeKind.ARRIVE, ChangeKind.MOVE):
        return []
    split = split_on(house, change.day)
    holders = [
        person.id or 0
        for person, share in zip(split.setup.people, split.shares, strict=True)
        if split.setup.rooms[share.room or 0].id == change.room
    ]
    gone = house.members.filter(pk__in=holders, last_day__lt=change.day)
    return [Change(ChangeKind.LEAVE, one.last_day + DAY, one.pk, one.name) for one in gone if one.last_day]


def check_no_round(state: HouseState) -> None:
    if state.result is None:
        message = _("A new round is under way. Wait for its result, or cancel it first.")
        raise WrongMoment("round_open", message)


def _check_free_to_take_back(house: House, change_ids: Sequence[int]) -> None:
    if not change_ids:
        return
    for first_day, includes in house.standings.filter(base=None).values_list("first_day", "includes"):
        if set(change_ids) & set(includes):
            message = _("The split that stands from %(day)s was made with that change, so it has to stay.")
            raise WrongMoment("change_needed", message % {"day": first_day})


def _check_makes_sense(change: Change, before: Split, after: Split) -> None:
    if change.kind == ChangeKind.RENT and change.rent == before.setup.rent:
        raise BadInput.at("rent", _("That is the rent on %(day)s already. Type the new one.") % {"day": change.day})
    if change.kind == ChangeKind.RENT and (change.rent or 0) <= 0 < before.setup.rent:
        raise BadInput.at("rent", _("That leaves no rent to pay. Type the new total, or a smaller fall."))
    if change.kind == ChangeKind.ARRIVE and 0 < before.setup.rent < (change.rent or 0):
        raise BadInput.at("rent", _("That is more than the whole house’s rent. Type the newcomer’s own."))
    heads = [[person.heads for person in split.setup.people] for split in (before, after)]
    if change.kind == ChangeKind.HEADS and heads[0] == heads[1] and before.shares == after.shares:
        raise BadInput.at("heads", _("That is how it is on %(day)s already. Change something.") % {"day": change.day})


@contextmanager
def _as_bad_input(change: Change) -> Iterator[None]:
    day_field = "last_day" if change.kind == ChangeKind.LEAVE else "first_day"
    try:
        yield
    except Clash as clash:
        if clash.change in (None, change):
            raise BadInput.at(day_field if clash.field == "day" else clash.field, clash.message) from None
        message = _("This does not fit another change, which you can take back. %(reason)s")
        raise BadInput.at(day_field, message % {"reason": clash.message}) from None
