"""What entries add to the balances. It is stored, so that a balance is one sum, and it follows the timeline."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from datetime import date
from fractions import Fraction
from functools import cache, partial

from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from rentsplit.problem.errors import BadInput
from rentsplit.tenancy import expenses
from rentsplit.tenancy.expenses import Sharing
from rentsplit.tenancy.periods import START
from rentsplit.tenancy.timeline import Timeline

from ..models import Divided, Entry, House, Member, Posting

_BATCH = 500


def sharing_of(entry: Entry) -> Sharing:
    weights = tuple((member, Fraction(weight)) for member, weight in entry.weights)
    return Sharing(entry.day, entry.first_day, entry.last_day, entry.by, frozenset(entry.people), weights)


def work_out(timeline: Timeline, entry: Entry) -> dict[int, int]:
    """Each member's part. There are none if nobody counts on any of its days."""
    if entry.divided == Divided.AMOUNT:
        return {member: int(amount) for member, amount in entry.weights}
    shares = expenses.fractions(timeline, sharing_of(entry))
    return expenses.parts(entry.amount, shares, entry.turn) if shares else {}


def parts_of(entry: Entry) -> dict[int, int]:
    """As they are posted, by member. One that was removed has none."""
    return parts_from(entry, entry.postings.order_by("member").values_list("member", "amount"))


def parts_from(entry: Entry, posted: Iterable[tuple[int, int]]) -> dict[int, int]:
    parts = {member: entry.amount * (member == entry.payer_id) - amount for member, amount in posted}
    return {member: part for member, part in parts.items() if part}


def post(divided: Iterable[tuple[Entry, Mapping[int, int]]]) -> None:
    """For entries that have no postings, each with its parts."""
    rows = (
        Posting(entry=entry, member_id=member, day=entry.day, amount=amount)
        for entry, parts in divided
        for member, amount in _nets(entry, parts).items()
    )
    Posting.objects.bulk_create(rows, _BATCH)


def follow_timeline(house: House, timeline: Timeline, since: date = START) -> None:
    """For one that differs from that day on. An expense for which nobody is left keeps its parts."""
    found = _by_days(house, since)
    if not (timeline.spells and (entries := list(found))):
        return
    shares_of = cache(partial(expenses.fractions, timeline))
    stored: dict[int, dict[int, int]] = defaultdict(dict)
    for pk, member, amount in Posting.objects.filter(entry__in=found).values_list("entry", "member", "amount"):
        stored[pk][member] = amount
    altered = [
        (entry, parts)
        for entry in entries
        if (shares := shares_of(sharing_of(entry)))
        and _nets(entry, parts := expenses.parts(entry.amount, shares, entry.turn)) != stored[entry.pk]
    ]
    for start in range(0, len(altered), _BATCH):
        Posting.objects.filter(entry__in=[entry for entry, _parts in altered[start : start + _BATCH]]).delete()
    post(altered)


def check_somebody_shares(house: House, before: Timeline, after: Timeline, field: str, since: date = START) -> None:
    """Refuse dates that would leave an expense with nobody to count on any of its days."""
    at_risk = _by_days(house, since).exclude(first_day=None, people=[])
    if left := next((entry for entry, old, new in _compared(at_risk, before, after) if old and not new), None):
        message = _("Nobody would be left to share “%(name)s” of %(day)s. Edit or remove that expense first.")
        raise BadInput.at(field, message % {"name": left.name, "day": left.day})


def costs_more(house: House, before: Timeline, after: Timeline, since: date, until: date) -> set[int]:
    """The members with a greater part in any expense for these days."""
    found = _by_days(house, since).filter(Q(first_day__lte=until) | Q(first_day=None, day__lte=until))
    return {
        member
        for entry, old, new in _compared(found, before, after)
        for member in {*old, *new}
        if entry.amount * (new.get(member, 0) - old.get(member, 0)) > 0
    }


def has_entries(member: Member) -> bool:
    named = Entry.objects.filter(Q(payer=member) | Q(payee=member) | Q(maker=member))
    return member.postings.exists() or named.exists()


def _nets(entry: Entry, parts: Mapping[int, int]) -> dict[int, int]:
    nets = {member: -part for member, part in parts.items() if part}
    return nets | {entry.payer_id: entry.amount - parts.get(entry.payer_id, 0)}


def _by_days(house: House, since: date) -> QuerySet[Entry]:
    """The expenses that a change on that day could alter. Those from before the house's first day count on that."""
    found = house.entries.filter(removed=False, divided=Divided.DAYS).defer("edits")
    if since <= (house.setup.first_day or START):
        return found
    return found.filter(Q(last_day__gte=since) | Q(last_day=None, day__gte=since))


def _compared(
    entries: Iterable[Entry], before: Timeline, after: Timeline
) -> Iterator[tuple[Entry, Mapping[int, Fraction], Mapping[int, Fraction]]]:
    old, new = (cache(partial(expenses.fractions, timeline)) for timeline in (before, after))
    return ((entry, old(sharing := sharing_of(entry)), new(sharing)) for entry in entries)
