"""What has happened in a house, for everyone to see, so that nobody can quietly try again."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from django.utils.translation import gettext as _

from rentsplit.splits.solving import why_nothing_fits
from rentsplit.splits.split import Split

from .models import Decision, Event, Happening, Kind, Reason, Round, Status
from .reads import rows
from .state import HouseState, Standing


@dataclass(frozen=True)
class Entry:
    at: datetime
    kind: str
    text: str
    split: Split | None = None  # an earlier split


def history(state: HouseState) -> list[Entry]:
    """Newest first. The split that stands is not among them."""
    entries = [entry for round in state.rounds for entry in _of_round(state, round)]
    events = rows(Event, "house_id = %s ORDER BY id", state.house.pk)
    entries += [Entry(event.at, event.kind, _event_text(event)) for event in events]
    for proposal in state.proposals:
        if proposal.decided_at and proposal.status in (Decision.DECLINED, Decision.WITHDRAWN):
            text = _ended_text(proposal.kind, declined=proposal.status == Decision.DECLINED)
            entries.append(Entry(proposal.decided_at, f"proposal-{proposal.status}", text))
    return sorted(entries, key=lambda entry: entry.at)[::-1]


def origin(standing: Standing) -> str:
    """What a split is: the result of the bids, or something that everyone agreed on."""
    if standing.kind == Kind.CLOSEST:
        return _("No split fitted every budget. This is the closest one, and everyone accepted it.")
    if standing.kind == Kind.ADJUSTED:
        return _("Adjusted by hand as %(name)s proposed, and accepted by everyone.") % {"name": standing.proposer}
    if standing.kind == Kind.NEW_RENT:
        return _("The rent changed. Nobody moved, and everyone accepted the new amounts.")
    return _("The result of round %(number)d.") % {"number": standing.round}


def _of_round(state: HouseState, round: Round) -> Iterator[Entry]:
    number = {"number": round.number}
    if round.reason == Reason.AGAIN:
        yield Entry(round.opened_at, "new-round", _("The organiser opened round %(number)d.") % number)
    elif round.reason == Reason.EDITED:
        text = _("The organiser changed the set-up, so bidding began again with round %(number)d.")
        yield Entry(round.opened_at, "restart", text % number)
    elif round.reason == Reason.TABLE:
        text = _("The organiser typed everyone’s bids into one table. They were not made in private.")
        yield Entry(round.opened_at, "one-table", text)
    present = round is state.round
    splits = state.splits if present else state.splits_of(round)
    if round.status == Status.INFEASIBLE and round.closed_at and (splits or not present):
        text = _("Round %(number)d found no split.") % number
        yield Entry(round.closed_at, "infeasible", f"{text} {why_nothing_fits(round.obstacle)}")
    for standing in splits[:-1] if present else splits:
        yield Entry(standing.since, "split", origin(standing), standing.split)


def _event_text(event: Event) -> str:
    if event.kind == Happening.SEAT_RESET:
        text = _("The organiser reset the seat of %(name)s. Its old link no longer works.")
    elif event.kind == Happening.RENAMED:
        text = _("The organiser renamed “%(before)s” to “%(name)s”.")
    elif event.before:
        text = _("The organiser changed the note on %(name)s. It said: “%(before)s”.")
    else:
        text = _("The organiser added a note on %(name)s.")
    return text % {"name": event.name, "before": event.before}


def _ended_text(kind: str, *, declined: bool) -> str:
    if kind == Kind.CLOSEST:
        return _("The closest split was declined.") if declined else _("The closest split was withdrawn.")
    if kind == Kind.NEW_RENT:
        return _("A split at a new rent was declined.") if declined else _("A split at a new rent was withdrawn.")
    return _("An adjustment was declined.") if declined else _("An adjustment was withdrawn.")
