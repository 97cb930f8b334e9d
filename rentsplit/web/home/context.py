"""What every page of the home knows about its reader and the house."""

from typing import Any

from django.http import HttpRequest

from rentsplit.houses.members.names import claimable

from ..rounds.progress import chasing, progress
from ..timeline.proposals import proposal_context
from ..visitors import AsOwner


def reader_context(visitor: AsOwner) -> dict[str, Any]:
    last_day = visitor.state.setup.last_day
    return visitor.context | {"over": last_day is not None and last_day < visitor.state.house.today}


def home_context(request: HttpRequest, visitor: AsOwner) -> dict[str, Any]:
    """With the round, the open proposal and the join link, so not for somebody who has left."""
    state = visitor.state
    return {
        **reader_context(visitor),
        **progress(state),
        **chasing(request, state),
        **proposal_context(visitor),
        "unclaimed": not all(member.claimed or member.invitation for member in claimable(state)),
    }
