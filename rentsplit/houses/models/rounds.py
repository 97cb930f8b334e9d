"""Rounds of bidding, and their bids."""

from django.db import models
from django.db.models import Q
from django.utils import timezone

from rentsplit.problem import limits

from .houses import House, Member, Stored


class Status(models.TextChoices):
    COLLECTING = "collecting"
    SOLVING = "solving"
    READY = "ready"
    INFEASIBLE = "infeasible"
    FAILED = "failed"  # solving gave up; it can be tried again
    ABANDONED = "abandoned"  # replaced before it had an answer
    CANCELLED = "cancelled"  # called off, for the split that stood before it


class Reason(models.TextChoices):
    """Why a round was opened."""

    FIRST = "first"
    TABLE = "table"  # all bids came from the one-table calculator
    AGAIN = "again"
    EDITED = "edited"
    CHECK_UP = "check-up"


class Round(Stored):
    house = models.ForeignKey(House, models.CASCADE, related_name="rounds", db_index=False)
    number = models.PositiveIntegerField()
    reason = models.CharField(max_length=10, choices=Reason)
    status = models.CharField(max_length=10, choices=Status, default=Status.COLLECTING)
    setup = models.JSONField(null=True)  # frozen when bidding ends; until then the house holds it
    first_day = models.DateField(null=True)  # from which its result would hold; none: from the house's own
    opened_at = models.DateTimeField(default=timezone.now)
    ahead_since = models.DateTimeField(null=True)  # when a bidder proposed going ahead without the missing
    closed_at = models.DateTimeField(null=True)
    attempts = models.PositiveIntegerField(default=0)
    attempted_at = models.DateTimeField(null=True)
    obstacle = models.CharField(max_length=30, blank=True)  # the kind of limit that left no split
    exhausted = models.BooleanField(default=False)  # not every tied choice was tried

    class Meta(Stored.Meta):
        ordering = ["number"]
        indexes = [models.Index(name="round_awaiting_result", fields=["closed_at"], condition=Q(status="solving"))]
        constraints = [
            models.UniqueConstraint(name="round_number_once", fields=["house", "number"]),
            models.UniqueConstraint(
                name="round_one_under_way",
                fields=["house"],
                condition=Q(status__in=["collecting", "solving", "failed"]),
            ),
            models.CheckConstraint(name="round_status_known", condition=Q(status__in=Status.values)),
            models.CheckConstraint(
                name="round_frozen_once_closed",
                condition=Q(status="collecting", closed_at__isnull=True)
                | (~Q(status="collecting") & Q(closed_at__isnull=False, setup__isnull=False)),
            ),
        ]


class Bid(Stored):
    round = models.ForeignKey(Round, models.CASCADE, related_name="bids", db_index=False)
    member = models.ForeignKey(Member, models.CASCADE, related_name="bids")
    rooms = models.JSONField()
    extras = models.JSONField()
    whole_rooms = models.JSONField(default=list)
    budget = models.BigIntegerField(null=True)
    strain = models.PositiveSmallIntegerField(null=True)
    goes_ahead = models.BooleanField(default=False)  # its owner agrees to close the round without the missing
    opened = models.BooleanField(default=False)  # its owner agrees to open books
    disowned = models.BooleanField(default=False)  # the member was reset after the round closed: nobody may read it

    class Meta(Stored.Meta):
        constraints = [
            models.UniqueConstraint(name="bid_once_per_round", fields=["round", "member"]),
            models.CheckConstraint(
                name="bid_budget_within_limits", condition=Q(budget__gte=-limits.AMOUNT, budget__lte=limits.AMOUNT)
            ),
            models.CheckConstraint(name="bid_disowned_stays_sealed", condition=~Q(opened=True, disowned=True)),
        ]
