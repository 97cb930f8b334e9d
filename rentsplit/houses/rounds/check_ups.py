"""Ending a check-up: the rents are fair, or others are proposed, or none were found. No rent changes without a yes."""

from rentsplit.splits.split import Split
from rentsplit.tenancy import check_ups
from rentsplit.tenancy.changes import Confirmed, Origin

from ..events.recording import record
from ..models import Status
from ..state import HouseState
from ..timeline.effecting import carry_out, follow
from ..timeline.events import NoFairRents
from ..timeline.outlooks import weigh
from ..timeline.proposals import keeping_the_proposal_true
from ..timeline.splits import end_round_with


def end_check_up(state: HouseState, found: Split | None) -> None:
    """`found` is the round's split or else its closest, if it has one."""
    spell = state.checked
    assert spell is not None
    split = found and check_ups.answered(spell.split, found)
    if split and [share.rent for share in split.shares] != [share.rent for share in spell.split.shares]:
        end_round_with(state, split, Origin.CLOSEST if split.over_budget else Origin.CHECK_UP)
    elif split and not split.over_budget:
        fair = Confirmed(split=split, origin=Origin.FAIR, round=state.round.number, day=spell.last.day)
        with keeping_the_proposal_true(state):
            carry_out(state, weigh(state, fair))
    else:
        state.house.rounds.filter(pk=state.round.pk).update(status=Status.CANCELLED)
        follow(state, state.timeline)
        record(state.house, NoFairRents())
