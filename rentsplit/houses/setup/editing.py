"""Editing a house. What bids are about locks at a round's first bid; spellings and terms are corrections."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from enum import Enum
from typing import Any

from django.utils.translation import gettext as _

from rentsplit.problem.errors import BadInput, refuse
from rentsplit.problem.names import name_key
from rentsplit.problem.terms import same_to_bidders, with_terms_of
from rentsplit.problem.types import Person, Setup
from rentsplit.tenancy.changes import Arrive, BillChange, Clash, Leave, NewSplit, Rent
from rentsplit.tenancy.periods import DAY, OPEN_END, START
from rentsplit.tenancy.timeline import Timeline
from rentsplit.wording.promises import who_bids

from ..errors import WrongMoment
from ..events.differences import differences
from ..events.recording import record
from ..ledger.postings import check_somebody_shares
from ..locking import locked
from ..models import House, Reason, Status
from ..rounds.lifecycle import (
    begin_again,
    check_no_check_up,
    check_no_guest_is_left_out,
    check_not_solving,
    close_if_nobody_bids,
)
from ..snapshots import dump_fields
from ..state import HouseState
from ..timeline.changes import make_change
from ..timeline.effecting import follow
from ..timeline.outlooks import alters_from
from ..timeline.proposals import keeping_the_proposal_true
from .currency import in_currency, relabel
from .current_terms import Row, takes_a_name, with_current_terms
from .events import Edited, NoteChanged, PayToChanged, Relabelled, Renamed, TermsCorrected
from .storing import replace_setup


class Edit(Enum):
    WORDING = "wording"  # names, notes, dates, bills, the deposit and the currency's label at most: bids stay
    SETUP = "setup"  # before anyone has bid
    RESTART = "restart"  # a new round


def edit_house(house: House, setup: Setup, *, restart: bool, revision: int | None = None) -> Edit:
    """Save `setup`. An edit that would start a new round is refused unless `restart` allows it.

    `revision` is the house's as the editor saw it. A stale one is refused, so that it undoes nothing.
    """
    with locked(house) as state:
        state.require_rooms()
        if revision not in (None, state.house.revision):
            raise WrongMoment("changed", _("The house was changed meanwhile. Look at it again, then save."))
        if state.settled:  # for good, whatever becomes of its first day
            House.objects.filter(pk=house.pk).update(settled=True)
        if setup.currency.code != (old := state.currency).code:
            if state.house.entries.exists():
                message = _("Expenses or payments were entered in %(code)s, so the currency stays. Choose that again.")
                raise BadInput.at("currency", message % {"code": old.code})
            check_not_solving(state)  # its result would be in the old currency
            relabel(state.house, setup.currency)
            record(state.house, Relabelled(old.code, setup.currency.code))
            state = state.fresh()
        before, setup = state.setup, _identified(state, in_currency(setup, state.currency))
        _check_renamings(state, setup)
        setup, of_arrivals = _arrivals_apart(state, _with_payers(state, setup))
        if (edit := _weigh(state, setup)) is Edit.RESTART:
            check_no_guest_is_left_out(state, _day_of_the_edit(state))
            if not restart:
                raise WrongMoment("would_restart", _restart_warning(state, setup))
            setup = _begin_again(state, setup)
            replace_setup(state, setup, state.timeline, revised=True)
        else:
            record(state.house, Edited(**differences(before, setup)))
            with keeping_the_proposal_true(state):
                replace_setup(state, setup, state.timeline, revised=edit is Edit.SETUP)
        if _is_fixed(state) or state.round.number > 1:
            _record_spellings(state, setup)
        if state.standing and setup.pay_to != before.pay_to:
            record(state.house, PayToChanged(setup.pay_to, before.pay_to))
        if state.standing and with_terms_of(before, setup) != replace(before, pay_to=setup.pay_to):
            _correct_terms(state, setup)
        for values in of_arrivals:
            make_change(state.house, values)
        close_if_nobody_bids(state.fresh())
    return edit


def with_terms(state: HouseState, setup: Setup) -> Timeline:
    """The timeline with the terms of `setup`, which keeps all that was entered. Raises `BadInput`."""
    old, arrivals, anew = state.timeline, state.timeline.arrivals, state.setup.period != "stay"
    changes = [
        replace(one, split=with_current_terms(one.split, setup, arrivals, to_nights=anew))
        if isinstance(one, NewSplit)
        else one
        for one in old.entered
    ]
    field = "last_day" if state.setup.first_day == setup.first_day else "first_day"
    try:
        if setup.first_day is None and any(isinstance(one, Arrive | Leave) for one in changes):
            raise Clash(_("Somebody comes or goes on a day, so the house needs a first day."))
        timeline = Timeline(setup, changes)
        timeline.check_somebody_pays()
    except Clash as clash:
        message = _("This does not fit a dated change, which you can take back. %(reason)s")
        raise BadInput.at(field, message % {"reason": clash.message}) from None
    check_somebody_shares(state.house, old, timeline, field)
    return timeline


def altered_by_terms(state: HouseState, after: Setup) -> date | None:
    """The first day of the earliest finished period that these terms alter, if they alter any."""
    before = state.setup
    throughout = any(
        getattr(before, name) != getattr(after, name) for name in ("period", "periods_from", "first_day", "bills")
    )
    days = [START] if throughout else []
    stays = {person.id: person for person in after.people}
    pairs: list[tuple[Setup | Person, Setup | Person]] = [(before, after)]
    for old, new in pairs + [(one, stays[one.id]) for one in before.people if one.id in stays]:
        if old.first_day != new.first_day:
            days.append(min(old.first_day or START, new.first_day or START))
        if old.last_day != new.last_day:
            days.append(min(old.last_day or OPEN_END, new.last_day or OPEN_END) + DAY)
    return alters_from(state, min(days)) if days and min(days) < state.house.today else None


def _weigh(state: HouseState, setup: Setup) -> Edit:
    before = state.setup
    turned = any(takes_a_name(getattr(before, rows), getattr(setup, rows)) for rows in ("rooms", "extras", "people"))
    if same_to_bidders(before, setup) and not turned:
        return Edit.WORDING
    check_no_check_up(state)
    return Edit.RESTART if _is_fixed(state) else Edit.SETUP


def _is_fixed(state: HouseState) -> bool:
    """A round can close without any bid: by size, or because everyone keeps a room."""
    return bool(state.bidders) or state.round.status != Status.COLLECTING


def _day_of_the_edit(state: HouseState) -> date:
    """The set-up shows who lives there in the end, so its round cannot be for an earlier house. The rent can differ."""
    if state.round_is_open:
        return state.round.first_day or START
    days = (spell.last.day for spell in state.timeline.spells if not isinstance(spell.last, Rent))
    return max(state.day_for_new_rents, *days, *(one.day for one in state.timeline.changes if one.alters_people))


def _restart_warning(state: HouseState, setup: Setup) -> str:
    if state.bidders:
        opening = _("Bids were made for the house as it was. This change starts a new round, and all will see that.")
    else:
        opening = _("This change starts a new round, and all will see that.")
    sentences = [opening, who_bids(setup)]
    if state.settled and state.setup.first_day:
        message = _("Its result holds from %(day)s, once everyone whom it changes has accepted it.")
        sentences.append(message % {"day": max(_day_of_the_edit(state), state.setup.first_day)})
    if state.open_proposal:
        sentences.append(_("The open proposal ends."))
    return " ".join(sentences)


def _begin_again(state: HouseState, setup: Setup) -> Setup:
    before, day = state.setup, _day_of_the_edit(state)
    begin_again(state, Reason.EDITED, day, **differences(before, setup))
    if state.round_is_open or (setup.rent, setup.common_rent) != (before.rent, before.common_rent):
        return setup
    then = state.timeline.on(day).split.setup
    return replace(setup, rent=then.rent, common_rent=then.common_rent)


def _correct_terms(state: HouseState, setup: Setup) -> None:
    """Every statement follows the new terms, past ones too."""
    before, timeline = state.setup, with_terms(state, setup)
    follow(state, timeline, setup_too=False)
    for split in timeline.splits if setup.by_nights and not before.by_nights else ():
        state.house.changes.filter(pk=split.id).update(snapshot=dump_fields(split))
    corrected = {name_key(bill.name) for bill in set(before.bills) ^ set(setup.bills)}
    for change in timeline.entered:  # or a bill that was entered for the very first day would hide its correction
        if corrected and isinstance(change, BillChange) and change.day <= (setup.first_day or START):
            left = tuple(bill for bill in change.bills if name_key(bill.name) not in corrected)
            snapshot = dump_fields(replace(change, bills=left))
            state.house.changes.filter(pk=change.id).update(snapshot=snapshot, stands=bool(left))
    altered, changed = altered_by_terms(state, setup), differences(before, with_terms_of(before, setup))
    record(state.house, TermsCorrected(alters_from=altered.isoformat() if altered else None, **changed))


def _arrivals_apart(state: HouseState, setup: Setup) -> tuple[Setup, list[dict[str, Any]]]:
    """The days of somebody who came by a change are changes too: the set-up without those edits, and what to enter."""
    arrivals = {one.member: one for one in state.timeline.changes if isinstance(one, Arrive)}
    known = {person.id: person for person in state.setup.people}
    rooms, people, changes = [room.id for room in setup.rooms], [], list[dict[str, Any]]()
    for person in setup.people:
        if (arrival := arrivals.get(person.id)) and (was := known.get(person.id)):
            if person.first_day not in (None, was.first_day, arrival.day) and arrival.room in rooms:
                where = {"room": rooms.index(arrival.room), "first_day": person.first_day}
                changes.append({"kind": Arrive.kind, "person": person.name, **where})
            if person.last_day not in (None, was.last_day):
                changes.append({"kind": Leave.kind, "person": person.name, "last_day": person.last_day})
            person = replace(person, first_day=was.first_day, last_day=was.last_day)
        people.append(person)
    return replace(setup, people=tuple(people)), changes


def _with_payers(state: HouseState, setup: Setup) -> Setup:
    """A bill's payer is a name, which follows its owner's spelling."""
    new = {person.id: person.name for person in setup.people}
    names = {name_key(one.name): new.get(one.pk, one.name) for one in state.house.members.all()} if setup.bills else {}
    names |= {name_key(person.name): person.name for person in setup.people}
    message = _("Nobody in this house has that name. Pick one from the list.")
    refuse(
        (f"bills.{at}.payer", message)
        for at, one in enumerate(setup.bills)
        if one.payer and name_key(one.payer) not in names
    )
    return replace(setup, bills=tuple(replace(bill, payer=names.get(name_key(bill.payer), "")) for bill in setup.bills))


def _identified(state: HouseState, setup: Setup) -> Setup:
    before = state.setup
    former = [Person(name, id=pk) for pk, name in state.house.members.exclude(leaves_on=None).values_list("pk", "name")]
    return replace(
        setup,
        rooms=_with_ids("rooms", before.rooms, setup.rooms),
        extras=_with_ids("extras", before.extras, setup.extras),
        people=_with_ids("people", [*(former if state.settled else ()), *before.people], setup.people),
    )


def _check_renamings(state: HouseState, setup: Setup) -> None:
    """A name is one member's for good, since entries and changes are typed by name."""
    here = {person.id: name_key(person.name) for person in state.setup.people}
    others = {name_key(name) for pk, name in state.names.items() if pk not in here}
    message = _("“%(name)s” is there twice. Add a letter or a number to tell them apart.")
    refuse(
        (f"people.{at}.name", message % {"name": one.name})
        for at, one in enumerate(setup.people)
        if one.id in here and name_key(one.name) in others - {here[one.id]}
    )


def _with_ids(path: str, before: Sequence[Row], after: Sequence[Row]) -> tuple[Row, ...]:
    """A row that names no id is the stored row of the same name, if there is one."""
    unused = {row.id for row in before}
    for index, row in enumerate(after):
        if row.id is not None and row.id not in unused:
            message = _("This row is no longer part of the house, or is there twice. Remove it and add it again.")
            raise BadInput.at(f"{path}.{index}.id", message)
        unused.discard(row.id)
    by_name = {name_key(row.name): row.id for row in before if row.id in unused}
    return tuple(replace(row, id=row.id or by_name.get(name_key(row.name))) for row in after)


def _record_spellings(state: HouseState, after: Setup) -> None:
    before = state.setup
    for old, new in _same_rows(before, after):
        if old.name != new.name:
            record(state.house, Renamed(new.name, old.name))
            if isinstance(old, Person):
                _rename_payer(state, old.name, new.name)
    for old, new in _same_rows(before, after):
        if getattr(old, "note", "") != getattr(new, "note", ""):
            record(state.house, NoteChanged(new.name, old.note))


def _same_rows(before: Setup, after: Setup) -> Iterator[tuple[Any, Any]]:
    for rows in ("rooms", "extras", "people"):
        known = {row.id: row for row in getattr(before, rows)}
        yield from ((known[row.id], row) for row in getattr(after, rows) if row.id in known)


def _rename_payer(state: HouseState, old: str, new: str) -> None:
    for change in state.timeline.entered:
        if isinstance(change, BillChange) and any(bill.payer == old for bill in change.bills):
            bills = tuple(replace(bill, payer=new) if bill.payer == old else bill for bill in change.bills)
            state.house.changes.filter(pk=change.id).update(snapshot=dump_fields(replace(change, bills=bills)))
