"""What has happened in a house, for everyone to see, so that nobody can quietly try again."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db.models import Q
from django.utils import timezone

from rentsplit.splits.split import Split
from rentsplit.tenancy.timeline import Spell

from ..models import Event, Member, Status
from ..models.timeline import WAIT
from ..rounds.events import CheckUpOpened, RoundOpened
from ..setup.current_terms import with_current_terms
from ..setup.events import PayToChanged, Restarted, TermsCorrected
from ..snapshots import load_split
from ..state import HouseState
from ..timeline.events import Changed, Declined, NoFairRents, Proposed, SplitStands, TakenBack
from .feed import readable, sentence
from .kind import KINDS, read

_SHARES_A_PAGE = 1000
_MOST_ADDED = 50
_PAY_TO_IS_NEW_FOR = timedelta(days=35)  # so that it is seen before the next month's rent is paid


@dataclass(frozen=True)
class Entry:
    id: int
    at: datetime
    kind: str
    text: str
    split: Split | None = None  # an earlier one, unless it is `coming`
    coming: bool = False


@dataclass(frozen=True)
class History:
    entries: list[Entry]  # newest first
    before: int | None  # what gives the next page, if there is one


def history(
    state: HouseState,
    shown: Spell | None,
    *,
    inside: bool = False,
    before: int | None = None,
    most: int | None = None,
) -> History:
    """A page, without what the reader has before them: the split `shown`, or that none fits this round.

    An entry may hold a whole split, so by default a page has fewer in a large house.
    """
    most = most or min(max(_SHARES_A_PAGE // len(state.setup.people), 10), 200)
    events = readable(state.house, inside).exclude(kind__in=[code for code, kind in KINDS.items() if kind.routine])
    if before is not None:
        events = events.filter(pk__lt=before)
    found = [event for event in events.reverse()[: most + 2] if not _is_before_them(state, event, shown)]
    entries = []
    for event in found[:most]:
        split = with_current_terms(load_split(event.split), state.setup) if event.split else None
        coming = split is not None and (event.figures.get("first_day") or "") > state.house.today.isoformat()
        entries.append(Entry(event.pk, event.at, event.kind, sentence(event), split, coming))
    return History(entries, found[most - 1].pk if len(found) > most else None)


def _is_before_them(state: HouseState, event: Event, shown: Spell | None) -> bool:
    if event.split:
        return shown is not None and event.figures.get("change") == shown.last.id
    return event.kind == state.status == Status.INFEASIBLE and event.figures["round"] == state.round.number


def added_since(state: HouseState, moment: datetime, inside: bool) -> list[Entry]:
    """What was added to the terms after `moment`, oldest first."""
    kinds = [kind.code for kind in (TermsCorrected, PayToChanged, Changed, TakenBack)]
    shown = Q(members_only=False) | Q(kind=PayToChanged.code)  # days away are no terms
    events = readable(state.house, inside).filter(shown, kind__in=kinds, at__gt=moment).reverse()[:_MOST_ADDED]
    return [Entry(event.pk, event.at, event.kind, sentence(event)) for event in reversed(list(events))]


def pay_to_replaced(state: HouseState, member: Member) -> Entry | None:
    """The last change of whom to pay, if details that `member` may have known were replaced lately."""
    if state.standing is None or member.outside or member.organises:
        return None
    events = list(state.house.events.filter(kind=PayToChanged.code, at__gt=timezone.now() - _PAY_TO_IS_NEW_FOR))
    if member.pk in state.timeline.arrivals and member.taken_at:
        events = [event for event in events if event.at > member.taken_at]
    if not any(event.figures["before"] for event in events):
        return None
    return Entry(events[-1].pk, events[-1].at, PayToChanged.code, sentence(events[-1]))


def last_decline(state: HouseState) -> Declined | None:
    """The no that ended the last proposal, for a week or until the house has done something else about it."""
    kinds = [
        kind.code for kind in (Declined, NoFairRents, Proposed, SplitStands, RoundOpened, CheckUpOpened, Restarted)
    ]
    event = state.house.events.filter(kind__in=kinds, at__gt=timezone.now() - WAIT).defer("split").last()
    return what if event and isinstance(what := read(event), Declined) else None
