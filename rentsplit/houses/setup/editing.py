"""Editing a house. What bids are about locks at a round's first bid; spellings and terms never do."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from enum import Enum

from django.utils.translation import gettext as _

from rentsplit.problem.errors import BadInput
from rentsplit.problem.names import name_key
from rentsplit.problem.terms import same_to_bidders, with_terms_of
from rentsplit.problem.types import Setup
from rentsplit.tenancy.changes import Clash

from ..errors import WrongMoment
from ..events.differences import differences
from ..events.recording import record
from ..locking import locked
from ..models import House, Reason, Status
from ..rounds.lifecycle import begin_again, close_if_nobody_bids
from ..state import HouseState
from ..timeline import lease
from ..timeline.statements import altered_by_terms
from .current_terms import Row, takes_a_name
from .events import Edited, NoteChanged, Renamed, TermsCorrected
from .storing import replace_setup


class Edit(Enum):
    WORDING = "wording"  # names, notes, dates, bills and the deposit at most: bids stay
    SETUP = "setup"  # before anyone has bid
    RESTART = "restart"  # a new round


def edit_house(house: House, setup: Setup, *, restart: bool, revision: int | None = None) -> Edit:
    """Save `setup`. An edit that would start a new round is refused unless `restart` allows it.

    `revision` is the house's as the editor saw it. A stale one is refused, so that it undoes nothing.
    """
    with locked(house) as state:
        if revision not in (None, state.house.revision):
            raise WrongMoment("changed", _("The house was changed meanwhile. Look at it again, then save."))
        before, setup = state.setup, _identified(state.setup, setup)
        change = _weigh(state, setup)
        if change is Edit.RESTART:
            if not restart:
                message = _(
                    "Bids were made for the house as it was. This change starts a new round, and all will see that."
                )
                raise WrongMoment("would_restart", message)
            begin_again(state, Reason.EDITED, **differences(before, setup))
        else:
            record(state.house, Edited(**differences(before, setup)))
        if _is_fixed(state) or state.round.number > 1:
            _record_spellings(state.house, before, setup)
        replace_setup(state, setup, revised=change is not Edit.WORDING)
        if state.standing and with_terms_of(before, setup) != before:
            _change_terms(state.fresh(), before)
        close_if_nobody_bids(state.fresh())
    return change


def _weigh(state: HouseState, setup: Setup) -> Edit:
    before = state.setup
    turned = (
        takes_a_name(before.rooms, setup.rooms)
        or takes_a_name(before.extras, setup.extras)
        or takes_a_name(before.people, setup.people)
    )
    if same_to_bidders(before, setup) and not turned:
        return Edit.WORDING
    return Edit.RESTART if _is_fixed(state) else Edit.SETUP


def _is_fixed(state: HouseState) -> bool:
    """A round can close without any bid: by size, or because everyone keeps a room."""
    return bool(state.bidders) or state.round.status != Status.COLLECTING


def _dates(setup: Setup) -> list[tuple[date | None, date | None]]:
    return [(setup.first_day, setup.last_day), *((person.first_day, person.last_day) for person in setup.people)]


def _change_terms(state: HouseState, before: Setup) -> None:
    """The house's dated changes must still fit. Every statement follows the new terms, past ones too."""
    try:
        if _dates(before) != _dates(state.setup):
            lease.rebuild(state.house)
    except Clash as clash:
        message = _("This does not fit a dated change, which you can take back. %(reason)s")
        field = "last_day" if state.setup.first_day == before.first_day else "first_day"
        raise BadInput.at(field, message % {"reason": clash.message}) from None
    altered = altered_by_terms(state, before, state.setup)
    changed = differences(before, with_terms_of(before, state.setup))
    record(state.house, TermsCorrected(alters_from=altered.isoformat() if altered else None, **changed))


def _identified(before: Setup, setup: Setup) -> Setup:
    return replace(
        setup,
        rooms=_with_ids("rooms", before.rooms, setup.rooms),
        extras=_with_ids("extras", before.extras, setup.extras),
        people=_with_ids("people", before.people, setup.people),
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


def _record_spellings(house: House, before: Setup, after: Setup) -> None:
    for old_rows, new_rows in (
        (before.rooms, after.rooms),
        (before.extras, after.extras),
        (before.people, after.people),
    ):
        names = {row.id: row.name for row in old_rows}
        for row in new_rows:
            if names.get(row.id, row.name) != row.name:
                record(house, Renamed(name=row.name, before=names[row.id]))
    notes = {room.id: room.note for room in before.rooms}
    for room in after.rooms:
        if notes.get(room.id, room.note) != room.note:
            record(house, NoteChanged(name=room.name, before=notes[room.id]))
