"""A house as everyone may see it. Each part is read when first asked for, in one query whatever the house's size."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from django.utils import timezone
from django.utils.functional import cached_property  # Python 3.11's own would make all threads share one lock
from django.utils.translation import gettext as _

from rentsplit.houses.snapshots import load_split
from rentsplit.money.currency import Currency
from rentsplit.problem import types as problem
from rentsplit.problem.types import Setup
from rentsplit.splits.solving import why_nothing_fits
from rentsplit.splits.split import Split

from .errors import Gone, WrongMoment
from .models import Bid, Decision, Extra, House, Member, Proposal, Result, Room, Round, Status
from .reads import rows

PATIENCE = timedelta(seconds=20)
_IN_HOUSE = "house_id = %s ORDER BY position"
_IN_ANY_ROUND = "round_id IN (SELECT id FROM houses_round WHERE house_id = %s)"


@dataclass(frozen=True)
class Standing:
    """A split that stands or stood: a round's result, or a proposal that everyone accepted."""

    split: Split
    kind: str  # "result", or the kind of proposal
    round: int
    since: datetime
    proposer: str = ""


class HouseState:
    """Holds no bid. Make a new one after a change."""

    def __init__(self, house: House) -> None:
        self.house = house

    @cached_property
    def members(self) -> list[Member]:
        members = rows(Member, _IN_HOUSE, self.house.pk)
        if not members:
            raise Gone
        return members

    @cached_property
    def setup(self) -> Setup:
        house = self.house
        rooms, extras = rows(Room, _IN_HOUSE, house.pk), rows(Extra, _IN_HOUSE, house.pk)
        return Setup(
            currency=self.currency,
            rent=house.rent,
            rooms=tuple(
                problem.Room(one.name, one.note, one.beds, one.min_rent, one.max_rent, one.pk) for one in rooms
            ),
            extras=tuple(problem.Extra(extra.name, extra.chore, extra.pk) for extra in extras),
            people=tuple(problem.Person(member.name, member.heads, member.pk) for member in self.members),
            extras_min=house.extras_min,
            extras_max=house.extras_max,
            common_rent=house.common_rent,
            rule=house.rule,
            max_compensation=house.max_compensation,
            avoid_negative=house.avoid_negative,
            favourite=house.favourite,
            round_to=house.round_to,
            free_bids=house.free_bids,
            name=house.name,
        )

    @property
    def currency(self) -> Currency:
        return Currency(self.house.currency, self.house.currency_digits)

    @cached_property
    def rounds(self) -> list[Round]:
        if not (found := rows(Round, "house_id = %s ORDER BY number", self.house.pk)):
            raise Gone
        return found

    @property
    def round(self) -> Round:
        return self.rounds[-1]

    @property
    def status(self) -> str:
        """The present round's status, but `ready` once the closest split has been accepted."""
        return Status.READY if self.round.status == Status.INFEASIBLE and self.standing else self.round.status

    @property
    def slow(self) -> bool:
        """Whether the result is overdue."""
        closed_at = self.round.closed_at
        return self.round.status == Status.SOLVING and closed_at is not None and timezone.now() - closed_at > PATIENCE

    @property
    def obstacle(self) -> str:
        """Why no split fits the present round."""
        return why_nothing_fits(self.round.obstacle, exhausted=self.round.exhausted)

    @cached_property
    def bidders(self) -> frozenset[int]:
        """The ids of the members who have bid in the present round."""
        if self.round.status != Status.COLLECTING:
            return frozenset(member.pk for member in self.members)
        return frozenset(bid.member_id for bid in rows(Bid, "round_id = %s", self.round.pk, only=("id", "member_id")))

    @property
    def missing(self) -> list[Member]:
        return [member for member in self.members if member.pk not in self.bidders]

    @cached_property
    def proposals(self) -> list[Proposal]:
        if len(self.rounds) == 1 and self.round.status not in (Status.READY, Status.INFEASIBLE):
            return []
        return rows(Proposal, f"{_IN_ANY_ROUND} ORDER BY id", self.house.pk)

    @property
    def open_proposal(self) -> Proposal | None:
        return next((proposal for proposal in self.proposals if proposal.status == Decision.OPEN), None)

    @cached_property
    def _results(self) -> dict[int, Result]:
        results = rows(Result, _IN_ANY_ROUND, self.house.pk, only=("id", "round_id", "outcome", "created_at"))
        return {result.round_id: result for result in results}

    def splits_of(self, round: Round) -> list[Standing]:
        """The round's result and each accepted proposal, oldest first."""
        found = []
        if round.status == Status.READY:
            if (result := self._results.get(round.pk)) is None:
                raise Gone
            found.append(Standing(load_split(result.outcome), "result", round.number, result.created_at))
        for agreed in self.proposals:
            if agreed.round_id == round.pk and agreed.status == Decision.ACCEPTED and agreed.decided_at:
                split = load_split(agreed.outcome)
                found.append(Standing(split, agreed.kind, round.number, agreed.decided_at, agreed.proposer))
        return found

    @cached_property
    def splits(self) -> list[Standing]:
        return self.splits_of(self.round)

    @property
    def standing(self) -> Standing | None:
        """The split that holds now. There is none while a round is open."""
        return self.splits[-1] if self.splits else None

    def require_standing(self) -> Standing:
        if self.standing is None:
            raise WrongMoment("no_result", _("This round has no result yet."))
        return self.standing
