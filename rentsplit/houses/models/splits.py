"""Splits that stand or stood, and splits that are proposed."""

from datetime import datetime, timedelta
from typing import Any

from django.db import models
from django.db.models import F, Q
from django.utils import timezone
from django.utils.functional import cached_property

from rentsplit.problem import limits
from rentsplit.splits.split import Split

from ..setup.current_terms import respelled
from ..snapshots import load_split
from .houses import House, Member, Stored
from .rounds import Round


class Kind(models.TextChoices):
    """How a split came about."""

    RESULT = "result"
    CLOSEST = "closest"
    ADJUSTED = "adjusted"
    NEW_RENT = "new-rent"
    SWAP = "swap"  # the ordinary split, for a house whose staying put left envy
    BY_SIZE = "by-size"
    PICKED = "picked"  # the open rents, once the one who did not bid has picked another room than the cheapest
    # Dated changes that everyone must accept, and the splits that any dated change leads to.
    ARRIVAL = "arrive"
    HEADS = "heads"
    DATED_RENT = "rent"
    CHANGED = "changed"


UNPROPOSED = {Kind.RESULT, Kind.BY_SIZE, Kind.PICKED, Kind.CHANGED}
DATED = {Kind.ARRIVAL, Kind.HEADS, Kind.DATED_RENT}
# The organiser may put a proposal of these kinds into effect, once it has been open for so long without a no.
IMPOSABLE = {Kind.NEW_RENT, Kind.DATED_RENT, Kind.HEADS}
WAIT = timedelta(days=7)


class StoredSplit(Stored):
    house = models.ForeignKey(House, models.CASCADE, related_name="%(class)ss")
    round = models.ForeignKey(Round, models.CASCADE, related_name="%(class)ss")  # whose bids explain it
    kind = models.CharField(max_length=20)  # a `Kind`
    snapshot = models.JSONField()
    includes = models.JSONField(default=list)  # the ids of the dated changes that it was made with
    proposer = models.CharField(max_length=limits.NAME_LENGTH, blank=True)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        abstract = True

    @cached_property
    def split(self) -> Split:
        """With the names as the house spells them today, and its present dates and bills."""
        return respelled(load_split(self.snapshot), self.house.setup)


class Standing(StoredSplit):
    """A split that stands from its first day until another replaces it."""

    first_day = models.DateField(null=True)  # none for the first, which stands from the house's own first day
    # For a split that dated changes lead to: the agreed one that they were played over. See `lease`.
    base = models.ForeignKey("self", models.CASCADE, null=True, related_name="+")
    places = models.JSONField(default=list)  # the gist of the snapshot, by `snapshots.dump_places`

    class Meta:
        ordering = [F("first_day").asc(nulls_first=True), "pk"]
        indexes = [models.Index(name="standing_by_day", fields=["house", "first_day"])]
        constraints = [
            models.UniqueConstraint(name="standing_one_result", fields=["round"], condition=Q(kind="result")),
        ]

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise TypeError("A split that has stood never changes.")
        super().save(*args, **kwargs)

    @property
    def agreed_id(self) -> int:
        return self.base_id or self.pk


class OpenChoice(Stored):
    """What one absent person can still pick. Where the others would go tells of their bids, so nobody sees it."""

    standing = models.OneToOneField(Standing, models.CASCADE, related_name="+")
    rents = models.JSONField()  # a room's index and their rent in it, for each pick
    picks = models.JSONField()  # in the same order, by `snapshots.dump_pick`


class Decision(models.TextChoices):
    OPEN = "open"
    ACCEPTED = "accepted"
    DECLINED = "declined"
    WITHDRAWN = "withdrawn"


class Proposal(StoredSplit):
    status = models.CharField(max_length=10, choices=Decision, default=Decision.OPEN)
    sealed = models.BooleanField()  # the whole table could hint at budgets, so each person sees their own share only
    decided_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(name="proposal_one_open", fields=["house"], condition=Q(status="open")),
            models.CheckConstraint(
                name="proposal_dated_once_decided",
                condition=Q(status="open", decided_at__isnull=True)
                | Q(status__in=["accepted", "declined", "withdrawn"], decided_at__isnull=False),
            ),
        ]

    @property
    def imposable_from(self) -> datetime | None:
        return self.created_at + WAIT if self.kind in IMPOSABLE else None

    @property
    def can_be_imposed(self) -> bool:
        return self.imposable_from is not None and self.imposable_from <= timezone.now()


class Vote(Stored):
    """One member's yes. A no ends the proposal, and who said it is not kept."""

    proposal = models.ForeignKey(Proposal, models.CASCADE, related_name="votes", db_index=False)
    member = models.ForeignKey(Member, models.CASCADE, related_name="votes")

    class Meta:
        constraints = [models.UniqueConstraint(name="vote_once", fields=["proposal", "member"])]


class Assent(Stored):
    """One member's "I agree" to their rent in a split that stands or stood. It outlasts changes to others' shares."""

    standing = models.ForeignKey(Standing, models.CASCADE, related_name="assents", db_index=False)
    member = models.ForeignKey(Member, models.CASCADE, related_name="assents")
    rent = models.BigIntegerField(default=0)
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(name="assent_once", fields=["standing", "member", "rent"])]
