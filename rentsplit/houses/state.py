"""A house as everyone may see it. Each part is read when first asked for, in one query whatever its size and age."""

from datetime import date, timedelta

from django.db.models import Q
from django.utils import timezone
from django.utils.functional import cached_property  # Python 3.11's own would make all threads share one lock
from django.utils.translation import gettext as _

from rentsplit.money.currency import Currency
from rentsplit.problem.types import Setup
from rentsplit.wording.obstacles import why_nothing_fits

from .errors import Gone, WrongMoment
from .models import Decision, House, Member, Proposal, Round, Standing, Status
from .timeline.agreements import assents

PATIENCE = timedelta(seconds=20)


class HouseState:
    """Holds no bid. Take a `fresh` one after a change."""

    def __init__(self, house: House) -> None:
        self.house = house

    def fresh(self) -> "HouseState":
        if (house := House.objects.filter(pk=self.house.pk).first()) is None:
            raise Gone
        return HouseState(house)

    @property
    def setup(self) -> Setup:
        return self.house.setup

    @property
    def currency(self) -> Currency:
        return self.setup.currency

    @cached_property
    def members(self) -> list[Member]:
        """Those of the set-up, in its order."""
        found = {member.pk: member for member in self.house.members.filter(pk__in=[p.id for p in self.setup.people])}
        if not found:
            raise Gone
        return [found[person.id] for person in self.setup.people if person.id in found]

    @cached_property
    def members_and_leaving(self) -> list[Member]:
        """With those whose last day is entered but still to come. The set-up is without them already."""
        if self.setup.first_day is None:
            return self.members
        return [*self.members, *self.house.members.filter(leaves=True, last_day__gte=self.house.today).order_by("pk")]

    @cached_property
    def round(self) -> Round:
        """The present round: the last that was not given up."""
        round = self.house.rounds.exclude(status__in=[Status.ABANDONED, Status.CANCELLED]).defer("setup").last()
        if round is None:
            raise Gone
        return round

    @property
    def status(self) -> str:
        """The present round's status, but `ready` once the closest split has been accepted."""
        return Status.READY if self.round.status == Status.INFEASIBLE and self.result else self.round.status

    @property
    def slow(self) -> bool:
        """Whether the result is overdue."""
        closed_at = self.round.closed_at
        return self.round.status == Status.SOLVING and closed_at is not None and timezone.now() - closed_at > PATIENCE

    @property
    def obstacle(self) -> str:
        """Why no split fits the present round."""
        return why_nothing_fits(self.round.obstacle, self.setup, exhausted=self.round.exhausted)

    @cached_property
    def bidders(self) -> frozenset[int]:
        """The ids of the members who have bid in the present round."""
        return frozenset(self.round.bids.values_list("member_id", flat=True))

    @property
    def missing(self) -> list[Member]:
        """Whom the round waits for, places that are still vacant included."""
        if self.round.status != Status.COLLECTING:
            return []
        awaited = {self.setup.people[person].id for person in self.setup.seekers}.difference(self.bidders)
        return [member for member in self.members if member.pk in awaited]

    def is_last_bidder(self, member: Member) -> bool:
        """Whether a bid from `member` would close the round."""
        return all(missing.pk == member.pk for missing in self.missing)

    @cached_property
    def open_proposal(self) -> Proposal | None:
        return self.house.proposals.filter(status=Decision.OPEN).first()

    @cached_property
    def standing(self) -> Standing | None:
        """The split that holds today. A new round does not take it away."""
        if self.round.number == 1 and self.round.status == Status.COLLECTING:
            return None
        begun = Q(first_day=None) | Q(first_day__lte=self.house.today)
        return self.house.standings.filter(begun).select_related("round").defer("round__setup").last()

    @cached_property
    def result(self) -> Standing | None:
        """The split that stands, if the present round has led to it; or that round's, which waits for its first day."""
        if self.round.status not in (Status.READY, Status.INFEASIBLE) or self.standing is None:
            return None
        if self.standing.round_id == self.round.pk:
            return self.standing
        return self.house.standings.filter(round=self.round).first()

    @cached_property
    def settled(self) -> bool:
        """Whether everyone has agreed to a split, or one stands and the first day has come."""
        if self.standing is None:
            return False
        return (self.setup.first_day or date.max) <= self.house.today or not assents(self.standing).awaited

    def standing_of(self, member: Member) -> Standing | None:
        """The split in which `member` has a share: the present round's, today's, or the first after they arrive."""
        for standing in (self.result, self.standing):
            if standing and standing.split.setup.index_of(member.pk) is not None:
                return standing
        coming = member.first_day and self.house.standings.filter(first_day=member.first_day).last()
        return coming if coming and coming.split.setup.index_of(member.pk) is not None else None

    def is_between(self, member: Member) -> bool:
        """Whether `member` has no part in the present round: they have left or are leaving, or are yet to arrive."""
        return member.ended or (self.result.split.setup if self.result else self.setup).index_of(member.pk) is None

    def require_standing(self) -> Standing:
        return _required(self.standing)

    def require_result(self) -> Standing:
        return _required(self.result)


def _required(standing: Standing | None) -> Standing:
    if standing is None:
        raise WrongMoment("no_result", _("This round has no result yet."))
    return standing
