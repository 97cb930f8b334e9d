"""A house as everyone may see it. Each part is read when first asked for, in one query whatever its size and age."""

from dataclasses import replace
from datetime import date, timedelta

from django.utils import timezone
from django.utils.functional import cached_property  # Python 3.11's own would make all threads share one lock
from django.utils.translation import gettext as _

from rentsplit.money.currency import Currency
from rentsplit.problem.errors import BadInput
from rentsplit.problem.names import name_key
from rentsplit.problem.types import Setup
from rentsplit.tenancy.periods import START, next_start
from rentsplit.tenancy.timeline import Spell, Timeline
from rentsplit.wording.obstacles import why_nothing_fits

from .errors import Gone, WrongMoment
from .models import Decision, House, Member, Proposal, Reason, Round, Status, sole
from .timeline.storage import load_timeline

PATIENCE = timedelta(seconds=20)


class HouseState:
    """Holds no bid. Take a `fresh` one after a change."""

    def __init__(self, house: House) -> None:
        self.house = house

    def fresh(self) -> "HouseState":
        if (house := sole(House.objects.filter(pk=self.house.pk))) is None:
            raise Gone
        return HouseState(house)

    @property
    def setup(self) -> Setup:
        """The house that the open round is for; without one, the house after its last change."""
        return self.house.setup

    def setup_for(self, inside: bool) -> Setup:
        """To print from: whom to pay is only for those `inside` the house, its members and its organiser."""
        return self.setup if inside else replace(self.setup, pay_to="")

    @property
    def currency(self) -> Currency:
        return self.setup.currency

    @cached_property
    def members(self) -> list[Member]:
        """Those of the set-up, in its order."""
        found = self.house.members.order_by().in_bulk([person.id for person in self.setup.people])
        if not found:
            raise Gone
        return [found[person.id] for person in self.setup.people if person.id in found]

    @cached_property
    def members_and_leaving(self) -> list[Member]:
        """With those who still have a share today or later, though the set-up is without them."""
        ids = {person.id or 0 for spell in self.timeline.after(self.house.today) for person in spell.split.setup.people}
        leaving = ids - {0, *(person.id or 0 for person in self.setup.people)}
        others = self.house.members.filter(pk__in=leaving, ended_at=None) if leaving else ()
        return [*self.members, *others]

    @cached_property
    def names(self) -> dict[int, str]:
        """Of everybody who is or was in the house, by id."""
        return dict(self.house.members.values_list("pk", "name"))

    def id_of(self, name: str) -> int | None:
        """A name is one member's for a house's whole life, so that every statement and stake has one owner."""
        key = name_key(name)
        return max((pk for pk, known in self.names.items() if name_key(known) == key), default=None)

    def member_called(self, name: str, field: str) -> int:
        """As `id_of`, for a name that was typed in `field`."""
        if (member := self.id_of(name)) is None:
            raise BadInput.at(field, _("Nobody in this house has that name. Pick one from the list."))
        return member

    # The round

    @cached_property
    def round(self) -> Round:
        """The present round: the last that was not given up."""
        round = self.house.rounds.exclude(status__in=[Status.ABANDONED, Status.CANCELLED]).defer("setup").last()
        if round is None:
            raise Gone
        return round

    @cached_property
    def round_is_open(self) -> bool:
        """Whether it has yet to bring a split that stands. That holds while its result waits as a proposal."""
        return self.timeline.last_round != self.round.number

    @property
    def checking_up(self) -> bool:
        return self.round.reason == Reason.CHECK_UP and self.round_is_open

    @property
    def checked(self) -> Spell | None:
        """What the open round is a check-up of."""
        return self.timeline.on(self.round.first_day or START) if self.checking_up else None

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

    # The timeline

    @cached_property
    def timeline(self) -> Timeline:
        if self.round.number == 1 and self.round.status == Status.COLLECTING:
            return Timeline(self.setup, [])
        return load_timeline(self.house)

    @cached_property
    def open_proposal(self) -> Proposal | None:
        """Its row. `timeline.proposals.waiting` gives its figures."""
        return sole(self.house.proposals.filter(status=Decision.OPEN))

    @cached_property
    def standing(self) -> Spell | None:
        """What holds today. A new round does not take it away."""
        return self.timeline.on(self.house.today) if self.timeline.spells else None

    @cached_property
    def result(self) -> Spell | None:
        """As `standing`, unless a round is under way; or the present round's split, while it waits for its day."""
        if self.round.status not in (Status.READY, Status.INFEASIBLE) or self.standing is None:
            return None
        if self.round_is_open:
            return self.standing if self.round.status == Status.READY else None
        coming = self.timeline.after(self.house.today)
        return next((spell for spell in coming if spell.source.round == self.round.number), self.standing)

    @cached_property
    def settled(self) -> bool:
        """Whether everyone has agreed to a split, or one stands and the first day has come.

        Until then a new round simply replaces the split. It cannot once a dated change builds on that either.
        """
        if self.standing is None:
            return False
        begun = (self.setup.first_day or date.max) <= self.house.today
        return self.house.settled or begun or self.timeline.spells[-1].first_day is not None

    @property
    def day_for_new_rents(self) -> date:
        """By default: the start of the next period, or in a house without dates the day of the last yes."""
        return next_start(self.setup, self.house.today) if self.settled else START

    def standing_of(self, member: Member) -> Spell | None:
        """That in which `member` has a share: the present round's, today's, or the first after they arrive."""
        spells = [*filter(None, [self.result]), *self.timeline.after(self.house.today)]
        return next((spell for spell in spells if spell.split.setup.index_of(member.pk) is not None), None)

    def is_between(self, member: Member) -> bool:
        """Whether `member` has no part in the present round: they have left or are leaving, or are yet to arrive."""
        return member.ended or (self.result.split.setup if self.result else self.setup).index_of(member.pk) is None

    def require_rooms(self) -> None:
        if self.setup.looking:
            raise WrongMoment("looking", _("This house is still looking. That can be done once it has taken a flat."))

    def require_standing(self) -> Spell:
        return _required(self.standing)

    def require_result(self) -> Spell:
        return _required(self.result)


def _required(spell: Spell | None) -> Spell:
    if spell is None:
        raise WrongMoment("no_result", _("This round has no result yet."))
    return spell
