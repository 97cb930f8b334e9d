"""Entering a change as it was typed, and taking one back."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from datetime import date
from typing import Any

from django.utils.translation import gettext as _

from rentsplit.problem import limits
from rentsplit.problem.errors import BadInput, refuse
from rentsplit.tenancy.changes import KINDS, Arrive, Change, Clash, Move, NewSplit, NoRoom, Words
from rentsplit.tenancy.periods import DAY, START

from ..access.devices import invite
from ..access.roles import as_member, organises
from ..errors import WrongMoment
from ..events.kind import writer
from ..ledger.postings import check_somebody_shares
from ..locking import locked_as
from ..models import Member, Owner
from ..state import HouseState
from .outlooks import Outlook, check_beside_round, weigh
from .proposals import Submitted, check_none_open, missing_yeses, submit
from .statements import check_day, first_day_of

_NOT_YET_A_MEMBER = -1


def weigh_change(state: HouseState, values: Mapping[str, Any], by: Owner) -> Outlook:
    """`values` are those of a `ChangeInput`. The organiser may enter any change, and a member their own."""
    state.require_standing()
    change = _read(state, values)
    own = _is_own(change, by)
    if own and isinstance(change, Move) and not organises(by) and _ruled_out(state, change):
        raise BadInput.at("room", _("That room is ruled out for you. Choose another, or ask the organiser."))
    if len(state.timeline.entered) >= limits.CHANGES + 1:  # beside the first split
        raise WrongMoment("too_many_changes", _("This house has as many changes as we keep. Take one back first."))
    with as_bad_input(state, change):
        change.check(state.timeline.on(change.day).household)
        return _checked(state, weigh(state, change, own=own), by)


def make_change(by: Owner, values: Mapping[str, Any], *, shown: int | None = None, kind: str = "") -> Submitted:
    """It stands at once, or becomes a proposal. `shown` is that of the outlook that was reviewed."""
    with locked_as(by, ended_too=organises(by)) as state:
        invitation, name = "", values.get("person", "")
        if values["kind"] == Arrive.kind and name and state.id_of(name) is None:
            invitation = invite(state.house.members.create(name=name))
            state = state.fresh()
        outlook = weigh_change(state, values, by)
        if shown is not None and shown != outlook.shown:
            raise WrongMoment("changed", _("The house has just been changed. Look at it again."))
        return replace(submit(state, outlook, as_member(by), kind), invitation=invitation)


def weigh_taking_back(state: HouseState, change_id: int, by: Owner) -> Outlook:
    timeline = state.timeline
    change = next((one for one in timeline.changes if one.id == change_id and one.day != START), None)
    if change is None:
        raise WrongMoment("no_change", _("That change does not stand, so there is nothing to take back."))
    own = _is_own(change, by)
    later = [one for one in timeline.changes if one.order[:3] > change.order[:3]]
    if isinstance(change, Arrive) and change.replaces is None:
        resting = next((one for one in later if one.names(change.member or 0)), None)
    else:
        resting = next((one for one in later if _picks_in(one, change)), None)
    if resting is None:
        try:
            return _checked(state, weigh(state, change, takes_back=True, own=own), by)
        except BadInput as error:
            raise WrongMoment("change_needed", next(iter(error.errors.values()))[0]) from None
        except Clash as clash:
            if (resting := clash.change) is None:
                raise WrongMoment("change_needed", clash.message) from None
    message = _("Another change rests on this one. Take it back first: %(change)s")
    if not may_take_back(resting, by):
        message = _("Another change rests on this one. Ask the organiser to take it back first: %(change)s")
    raise WrongMoment("change_needed", message % {"change": _told(state, resting)})


def take_back(by: Owner, change_id: int) -> Submitted:
    """It gives the house that would be there had the change never been entered."""
    with locked_as(by, ended_too=organises(by)) as state:
        return submit(state, weigh_taking_back(state, change_id, by), as_member(by))


def may_take_back(change: Change, by: Owner) -> bool:
    if change.day == START:
        return False
    return organises(by) or _is_about(change, by)


def day_for(state: HouseState, given: date | None) -> date:
    """For new rents."""
    if given:
        first_day_of(state)
        check_day(state.setup, given, "first_day")
    return given or state.day_for_new_rents


@contextmanager
def as_bad_input(state: HouseState, change: Change) -> Iterator[None]:
    try:
        yield
    except Clash as clash:
        other = clash.change if clash.change and any(clash.change is one for one in state.timeline.entered) else None
        at, message = change.day_field if other or clash.field == "day" else clash.field, clash.message
        if isinstance(clash, NoRoom) and not other:
            own = [one for one in state.timeline.changes if one.member == change.member]
            arrival = next((one.day for one in own if isinstance(one, Arrive) and one.day > change.typed_day), None)
            message = change.why_absent(arrival, state.timeline.last_days().get(change.member or 0))
        elif other:
            said = {"change": _told(state, other), "reason": message}
            message = _("This does not fit another change, which you can take back: %(change)s %(reason)s") % said
        raise BadInput.at(at, message) from None


def _read(state: HouseState, values: Mapping[str, Any]) -> Change:
    given = dict(values)
    kind = KINDS[given.pop("kind")]
    if kind.needs_dates():
        first_day_of(state)
    unknown = _("This kind of change does not take this field. Leave it out.")
    refuse([
        *((name, _("Fill this in.")) for name in kind.needs if name not in given),
        *((name, unknown) for name in given if name not in (*kind.needs, *kind.takes)),
    ])  # fmt: skip
    if "first_day" in (*kind.needs, *kind.takes):
        given["day"] = day_for(state, given.pop("first_day", None))
    else:
        check_day(state.setup, given["last_day"], "last_day")
        given["day"] = given.pop("last_day") + DAY
    if "room" in given:
        room = state.setup.rooms[given["room"]]
        given |= {"room": room.id, "room_name": room.name}
    if name := given.pop("person", None):
        member = (state.id_of(name) or _NOT_YET_A_MEMBER) if kind is Arrive else state.member_called(name, "person")
        given |= {"member": member, "name": state.names.get(member, name)}
    if given.get("payer"):
        payer = state.member_called(given["payer"], "payer")
        given |= {"member": payer, "payer": state.names[payer]}
    for index, bill in enumerate(given.get("bills", ())):
        if bill.get("payer"):
            bill["payer"] = state.names[state.member_called(bill["payer"], f"bills.{index}.payer")]
    with as_bad_input(state, Change()):
        change = kind.entered(state.timeline.on(given["day"]).household, **given)
    corrected = state.timeline.placed(change).corrects(state.timeline.changes)
    if isinstance(corrected, Arrive):  # it keeps all else that was entered
        kept = {name: getattr(corrected, name) for name in Arrive.stored if name not in values}
        change = replace(change, **kept)
    return change


def _is_about(change: Change, by: Owner) -> bool:
    return isinstance(by, Member) and not by.ended and change.member == by.pk and not isinstance(change, Arrive)


def _is_own(change: Change, by: Owner) -> bool:
    """The organiser says who pays in that role, and else has no more say over their own days than any member."""
    about_them = _is_about(change, by)
    if not about_them and not organises(by):
        raise WrongMoment("forbidden", _("You can enter changes about yourself. Any other is for the organiser."))
    return about_them and not (change.makes_payer and organises(by))


def _ruled_out(state: HouseState, move: Move) -> bool:
    setup = state.timeline.on(move.day).split.setup
    place = setup.index_of(move.member or 0)
    return place is not None and any(setup.rooms[room].id == move.room for room in setup.people[place].cannot_take)


def _picks_in(later: Change, change: Change) -> bool:
    return isinstance(later, NewSplit) and isinstance(change, NewSplit) and later.round == change.round


def _checked(state: HouseState, outlook: Outlook, by: Owner) -> Outlook:
    check_beside_round(state, outlook)
    check_somebody_shares(state.house, outlook.before, outlook.after, outlook.change.day_field, outlook.since)
    if missing_yeses(outlook, as_member(by)):
        check_none_open(state)
    return outlook


def _told(state: HouseState, change: Change) -> str:
    return change.sentence(Words(writer(state.currency), date.isoformat))
