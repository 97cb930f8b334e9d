"""Making a change stand, or taking it back, once nobody's yes is missing. Call these with the house locked."""

from collections.abc import Collection
from datetime import date

from rentsplit.tenancy.changes import Change, NewSplit, Shares
from rentsplit.tenancy.periods import START
from rentsplit.tenancy.places import as_setup
from rentsplit.tenancy.timeline import Timeline

from ..events.recording import record
from ..ledger.postings import follow_timeline
from ..models import Member, Status
from ..setup.storing import replace_setup
from ..state import HouseState
from .agreements import note_agreements
from .events import Changed, SplitStands, TakenBack
from .outlooks import Outlook
from .storage import store_change


def carry_out(state: HouseState, outlook: Outlook, yeses: Collection[int] = (), row_id: int | None = None) -> Change:
    """Whoever said yes has agreed to the share that it gives them. `row_id` is that of a change that waited."""
    house, change, after = state.house, outlook.change, outlook.after
    round_stays_open = state.round_is_open
    if outlook.takes_back:
        house.changes.filter(pk=change.id).update(stands=False)
        if isinstance(change, NewSplit):
            house.rounds.filter(number__gt=after.last_round, number__lte=change.round).update(status=Status.CANCELLED)
    else:
        change = store_change(house, change, stands=True, row_id=row_id)
        round_stays_open &= not (isinstance(change, NewSplit) and change.round == state.round.number)
    if isinstance(change, NewSplit | Shares) and not outlook.takes_back:
        spell = after.on(change.day)
        record(house, SplitStands.of(spell, change.id), spell.split)
    else:
        told = TakenBack if outlook.takes_back else Changed
        concerned = outlook.moved | outlook.asked | ({change.member} if change.member else set())
        record(house, told.of(change, outlook.new.setup.currency, alters_from=outlook.alters_from, concerns=concerned))
    agreeing = set(yeses) & outlook.moved
    for spell in after.after(outlook.day) if agreeing else ():
        if here := agreeing & {person.id for person in spell.split.setup.people}:
            note_agreements(house, spell, here, afresh=True)
            agreeing -= here
    follow(state, after, setup_too=not round_stays_open, since=outlook.since)
    return change


def follow(state: HouseState, timeline: Timeline, *, setup_too: bool = True, since: date = START) -> None:
    """Bring the members' last days, the parts of expenses and the set-up in step with `timeline`."""
    house, last_days = state.house, timeline.last_days()
    follow_timeline(house, timeline, since)
    for pk, noted in house.members.values_list("pk", "leaves_on"):
        if noted != last_days.get(pk):
            Member.objects.filter(pk=pk).update(leaves_on=last_days.get(pk))
    if setup_too and (setup := as_setup(timeline.spells[-1].split)) != house.setup:
        replace_setup(state, setup, timeline, revised=True)
