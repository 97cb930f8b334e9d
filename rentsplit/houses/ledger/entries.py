"""Entering, editing and removing expenses and payments."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import date
from decimal import Decimal
from typing import Any

from django.db.models import Max, QuerySet
from django.http import Http404
from django.utils import timezone
from django.utils.translation import gettext as _

from rentsplit.problem import limits
from rentsplit.problem.errors import BadInput, refuse
from rentsplit.tenancy.entries import faults_of_expense

from ..access.roles import as_member, name_of, organises, sees_all
from ..errors import WrongMoment
from ..events.recording import record
from ..locking import locked_as
from ..models import Divided, Entry, House, Member, Owner
from ..state import HouseState
from ..timeline.proposals import keeping_the_proposal_true
from ..tokens import digest
from .events import AboutEntry, Edited, Entered, EntryRemoved, Restored
from .postings import parts_of, post, work_out

EDITS_KEPT = 20  # with the entry, for undoing; the history has them all
_DAYS = ("day", "first_day", "last_day")
_COLUMNS = ("name", "amount", "payer_id", "payee_id", *_DAYS, "by", "people", "divided", "weights", "removed")

Values = Mapping[str, Any]


class NoSuchEntry(Http404):
    """Or none that the reader may see."""


def add_expense(by: Owner, values: Values, attempt: str = "") -> Entry:
    """`values` are those of an `ExpenseInput`. The same `attempt` with the same values gives the same entry."""
    check_may_spend(by)
    with _writing(by) as state:
        return _add(state, by, _expense(state, by, values), attempt)


def add_payment(by: Owner, values: Values, attempt: str = "", seen: int | None = None) -> Entry:
    """As `add_expense`, for a `PaymentInput`. One like it that is newer than the entry `seen` is the same payment."""
    with _writing(by) as state:
        columns = _payment(state, by, values)
        alike = {name: columns[name] for name in ("payer_id", "payee_id", "amount")}
        meanwhile = seen is not None and state.house.entries.filter(pk__gt=seen, removed=False, **alike).first()
        return meanwhile or _add(state, by, columns, attempt)


def edit_entry(by: Owner, entry_id: int, values: Values) -> Entry:
    """`values` take the place of all that was entered, but for a day or a payer that they leave out."""
    with _writing(by) as state:
        entry = _to_alter(state, by, entry_id, None)
        if entry.removed:
            raise WrongMoment("removed", _("This entry was removed. Put it back first."))
        kept = {"day": entry.day, "payer": entry.payer.name}
        columns = (_payment if entry.payee_id else _expense)(state, by, kept | dict(values))
        if any(getattr(entry, name) != value for name, value in columns.items()):
            _check_revision(entry, values.get("revision"))
            _alter(state, by, entry, columns, Edited)
        return entry


def remove_entry(by: Owner, entry_id: int) -> Entry:
    with _writing(by) as state:
        if not (entry := _to_alter(state, by, entry_id, None)).removed:
            _alter(state, by, entry, {"removed": True}, EntryRemoved)
        return entry


def undo(by: Owner, entry_id: int, revision: int | None = None) -> Entry:
    """Put the entry back as it was before the last thing that was done to it, which may be an undoing too."""
    with _writing(by) as state:
        entry = _to_alter(state, by, entry_id, revision)
        if not entry.edits:
            raise WrongMoment("nothing_to_undo", _("This entry is as it was first entered."))
        was = entry.edits[-1]["was"]
        columns = was | {name: was[name] and date.fromisoformat(was[name]) for name in _DAYS}
        named = {was["payer_id"], *(member for member, _weight in was["weights"])}
        if state.house.members.filter(pk__in=named).count() < len(named):
            raise WrongMoment("no_longer_fits", _("It named somebody who is no longer in the house. Enter it anew."))
        try:
            _alter(state, by, entry, columns, EntryRemoved if was["removed"] else Restored)
        except BadInput:
            raise WrongMoment("no_longer_fits", _("Nobody lived here on its days. Enter it anew.")) from None
        return entry


def visible_to(house: House, reader: Owner) -> QuerySet[Entry]:
    """A leaver sees those in which they have a part, and their own payments even if those were removed."""
    if not isinstance(reader, Member) or sees_all(reader):
        return house.entries.all()
    payments = house.entries.filter(payee=reader) | house.entries.filter(payer=reader)
    return house.entries.filter(pk__in=reader.postings.values("entry")) | payments


def entry_for(house: House, reader: Owner, entry_id: int) -> Entry:
    if entry_id >= 2**63 or (entry := visible_to(house, reader).filter(pk=entry_id).first()) is None:
        raise NoSuchEntry
    return entry


def may_alter(entry: Entry, by: Owner) -> bool:
    """The organiser may, and a payment's parties; for an expense, its maker and its payer while they live there."""
    if not isinstance(by, Member) or by.organises:
        return True
    if entry.payee_id:
        return by.pk in (entry.payer_id, entry.payee_id)
    return not by.ended and by.pk in (entry.payer_id, entry.maker_id)


def check_may_spend(by: Owner) -> None:
    _check_has_come(by)
    if not sees_all(by):
        raise WrongMoment("forbidden", _("You have left this house. Ask a housemate to enter it, with you as payer."))


def latest_id(house: House) -> int:
    return house.entries.aggregate(last=Max("pk"))["last"] or 0


def check_room_for(house: House, more: int) -> None:
    if house.entries.count() + more > limits.ENTRIES:
        message = _("A house keeps up to %(most)d entries. Export these, and go on in a new house.")
        raise WrongMoment("too_many_entries", message % {"most": limits.ENTRIES})


def _check_has_come(by: Owner) -> None:
    if isinstance(by, Member) and not by.ended and by.only_proposed:
        raise WrongMoment("forbidden", _("You can do that once the house has agreed to your moving in."))


@contextmanager
def _writing(by: Owner) -> Iterator[HouseState]:
    """An expense can alter whose yes the open proposal needs."""
    _check_has_come(by)
    with locked_as(by, ended_too=True) as state, keeping_the_proposal_true(state):
        state.require_standing()
        yield state


def _expense(state: HouseState, by: Owner, values: Values) -> dict[str, Any]:
    refuse(faults_of_expense(values, state.currency))
    if not (payer := values.get("payer") or name_of(by)):
        raise BadInput.at("payer", _("Say who paid."))
    people = {state.member_called(name, f"people.{at}") for at, name in enumerate(values.get("people", ()))}
    parts = values.get("parts", ())
    divided = next((way for way in Divided.values if parts and way in parts[0]), Divided.DAYS)
    weights = [
        [state.member_called(part["person"], f"parts.{at}.person"), f"{Decimal(part[divided]).normalize():f}"]
        for at, part in enumerate(parts)
    ]
    return {
        "name": values["name"],
        "amount": values["amount"],
        "payer_id": state.member_called(payer, "payer"),
        "day": values.get("day", state.house.today),
        "first_day": values.get("first_day"),
        "last_day": values.get("last_day"),
        "by": values.get("by", "head"),
        "people": sorted(people),
        "divided": divided,
        "weights": sorted(weights),
    }


def _payment(state: HouseState, by: Owner, values: Values) -> dict[str, Any]:
    payer, payee = (state.member_called(values[field], field) for field in ("from", "to"))
    if payer == payee:
        raise BadInput.at("to", _("That is the same person. Choose who got the money."))
    if not organises(by) and by.pk not in (payer, payee):
        raise WrongMoment("forbidden", _("Only those two, or the organiser, can enter a payment between them."))
    return {
        "amount": values["amount"],
        "payer_id": payer,
        "payee_id": payee,
        "day": values.get("day", state.house.today),
        "divided": Divided.AMOUNT,
        "weights": [[payee, str(values["amount"])]],
    }


def _add(state: HouseState, by: Owner, columns: Values, attempt: str) -> Entry:
    house = state.house
    key = attempt and digest(ascii((attempt, name_of(by), columns)))
    if key and (earlier := house.entries.filter(key=key).first()):
        return earlier
    check_room_for(house, 1)
    entry = Entry(house=house, maker=as_member(by), key=key, turn=house.entries.filter(payee=None).count(), **columns)
    parts = _parts(state, entry)
    entry.save()
    post([(entry, parts)])
    _record(state, by, entry, Entered, set(parts))
    return entry


def _to_alter(state: HouseState, by: Owner, entry_id: int, revision: int | None) -> Entry:
    entry = entry_for(state.house, by, entry_id)
    if not may_alter(entry, by):
        raise WrongMoment("forbidden", _("Ask whoever entered or paid this, or the organiser, to change it."))
    _check_revision(entry, revision)
    return entry


def _check_revision(entry: Entry, revision: int | None) -> None:
    if revision not in (None, entry.revision):
        raise WrongMoment("changed", _("This entry was changed meanwhile. Look at it again."))


def note_edit(entry: Entry, by: Owner, told: type[AboutEntry]) -> dict[str, Any]:
    """Keep the columns as they are now, for undoing."""
    was = {name: getattr(entry, name) for name in _COLUMNS}
    was |= {name: was[name].isoformat() for name in _DAYS if was[name]}
    edit = {"by": name_of(by), "at": timezone.now().isoformat(), "did": told.code, "was": was}
    entry.edits, entry.revision = [*entry.edits, edit][-EDITS_KEPT:], entry.revision + 1
    return was


def _alter(state: HouseState, by: Owner, entry: Entry, columns: Values, told: type[AboutEntry]) -> None:
    was = note_edit(entry, by, told)
    concerned = {entry.payer_id, *parts_of(entry)}
    for name, value in columns.items():
        setattr(entry, name, value)
    parts = {} if entry.removed else _parts(state, entry)
    entry.save()
    entry.postings.all().delete()
    if not entry.removed:
        post([(entry, parts)])
    _record(state, by, entry, told, concerned | set(parts), was["amount"])


def _parts(state: HouseState, entry: Entry) -> dict[int, int]:
    if parts := work_out(state.timeline, entry):
        return parts
    if entry.people:
        raise BadInput.at("people", _("None of them lived here then. Choose other people or days, or give shares."))
    raise BadInput.at("first_day", _("Nobody lived here on those days. Check the dates, or leave them out."))


def _record(
    state: HouseState, by: Owner, entry: Entry, told: type[AboutEntry], concerned: set[int], was: int | None = None
) -> None:
    plain, maker = state.currency.plain, as_member(by)
    what = told(
        by=name_of(by),
        entry=entry.pk,
        name=entry.name,
        amount=plain(entry.amount),
        payer=state.names[entry.payer_id],
        payee=state.names.get(entry.payee_id or 0),
        day=entry.day.isoformat(),
        was=None if was is None else plain(was),
        concerns=sorted({*concerned, entry.payer_id} - {maker.pk if maker else 0}),
    )
    record(state.house, what)
