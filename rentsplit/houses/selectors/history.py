"""What has happened in a house, for everyone to see, so that nobody can quietly try again."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime

from rentsplit.splits.split import Split

from ..chronicle import NOTABLE, sentence
from ..models import Happening, Member, Standing
from .state import HouseState


@dataclass(frozen=True)
class Entry:
    at: datetime
    kind: str
    text: str
    split: Split | None = None  # an earlier one


def history(state: HouseState, shown: Standing | None, kinds: Collection[str] = NOTABLE) -> list[Entry]:
    """Newest first, without what the reader has before them: the split `shown`, or that none fits this round."""
    events = state.house.events.filter(kind__in=kinds).select_related("standing__round").defer("standing__round__setup")
    entries = []
    for event in events.reverse():
        if event.standing is None:
            present = (
                event.kind == state.status == Happening.INFEASIBLE and event.figures["round"] == state.round.number
            )
            if not present:
                entries.append(Entry(event.at, event.kind, sentence(event)))
        elif event.standing != shown:
            event.standing.house = state.house
            entries.append(Entry(event.at, event.kind, sentence(event), event.standing.split))
    return entries


def past_of(member: Member) -> list[tuple[Standing, int]]:
    """The splits that `member` had a share of, newest first, each with their place in it."""
    found: list[tuple[Standing, int]] = []
    for standing in member.house.standings.all():
        if (person := standing.split.setup.index_of(member.pk)) is None:
            continue
        share = standing.split.shares[person]
        if not (standing.base_id and found and found[-1][0].split.shares[found[-1][1]] == share):
            found.append((standing, person))
    return found[::-1]
