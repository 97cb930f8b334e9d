"""Deleting a house that has money in it is for no one person."""

from datetime import timedelta

from django.db.models import Q
from django.utils.functional import cached_property
from django.utils.translation import gettext_noop

from ..locking import locked_as
from ..members.motions import Matter, ask
from ..models import Member, Owner
from ..setup.events import TermsCorrected
from ..setup.founding import delete_house
from ..state import HouseState
from ..timeline.events import Changed, TakenBack
from .balances import balances

_LATELY = timedelta(days=30)


class Deleting(Matter, code="delete"):
    """Everyone's yes does it at once. Otherwise it takes a week, in which whoever is owed money can refuse.

    The organiser can alter who lives there and who is owed. So leavers are asked too, and all can refuse for a while.
    """

    asked = gettext_noop("The organiser asked to delete this house.")
    refused = gettext_noop("Deleting the house was refused.")
    dropped = gettext_noop("The house is no longer to be deleted.")

    @cached_property
    def amounts(self) -> dict[int, int]:
        return balances(self.state).amounts

    @cached_property
    def altered_lately(self) -> bool:
        kinds = Q(members_only=True) | Q(kind__in=[kind.code for kind in (Changed, TakenBack, TermsCorrected)])
        return self.state.house.events.filter(kinds, at__gt=self.motion.at - _LATELY).exists()

    def voters(self) -> list[Member]:
        asked = Q(pk__in=self.amounts) | Q(token_digest__isnull=False)
        return list(self.state.house.members.filter(asked))

    def may_refuse(self, owner: Owner) -> bool:
        return isinstance(owner, Member) and (self.amounts.get(owner.pk, 0) > 0 or self.altered_lately)

    def wait(self) -> timedelta:
        return timedelta(days=7)

    def carry_out(self) -> None:
        delete_house(self.state.house)


def has_money(state: HouseState) -> bool:
    """Whether anything was entered, or a rent that posted itself is owed."""
    return state.house.entries.exists() or bool(state.standing and any(balances(state).amounts.values()))


def ask_to_delete(organiser: Owner) -> Matter | None:
    """The open motion, or None once the house is gone."""
    with locked_as(organiser, ended_too=True) as state:
        if has_money(state):
            return ask(Deleting, organiser)
        delete_house(state.house)
        return None
