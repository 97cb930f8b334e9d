"""What is stored. Amounts are integers of the minor unit; the JSON columns are `snapshots`.

No `__str__` shows a name, a token or an amount, because Django prints them in logs and error messages.
"""

from typing import Any, ClassVar

from django.db import models
from django.db.models import F, Q
from django.utils import timezone

from rentsplit.problem import limits

from . import tokens


def _within_limits(field: str) -> Q:
    return Q(**{f"{field}__gte": -limits.AMOUNT, f"{field}__lte": limits.AMOUNT})


class Stored(models.Model):
    class Meta:
        abstract = True

    def __str__(self) -> str:
        return f"{type(self).__name__} {self.pk}"


class House(Stored):
    public_id = models.CharField(max_length=tokens.LENGTH, unique=True)  # the result link
    join_token = models.CharField(max_length=tokens.LENGTH, unique=True)  # readable: the manage page shows it again
    organiser_digest = models.CharField(max_length=64, unique=True)
    name = models.CharField(max_length=limits.NAME_LENGTH, blank=True)
    currency = models.CharField(max_length=3)
    currency_digits = models.PositiveSmallIntegerField()
    rent = models.BigIntegerField()
    common_rent = models.BigIntegerField(default=0)
    rule = models.CharField(max_length=40)
    favourite = models.PositiveSmallIntegerField(null=True)  # a member's position
    extras_min = models.PositiveSmallIntegerField(default=0)
    extras_max = models.PositiveSmallIntegerField(null=True)
    max_compensation = models.BigIntegerField(null=True)
    avoid_negative = models.BooleanField(default=True)
    round_to = models.BigIntegerField(null=True)
    free_bids = models.BooleanField(default=False)
    revision = models.PositiveIntegerField(default=1)  # rises with each change that would alter what a bid means
    created_at = models.DateTimeField(default=timezone.now)
    active_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [
            models.CheckConstraint(name="house_rent_within_limits", condition=_within_limits("rent")),
            models.CheckConstraint(
                name="house_common_part_within_rent",
                condition=Q(common_rent=0) | Q(common_rent__gt=0, common_rent__lte=F("rent")),
            ),
            models.CheckConstraint(name="house_rounding_positive", condition=Q(round_to__gte=1)),
            models.CheckConstraint(name="house_compensation_not_negative", condition=Q(max_compensation__gte=0)),
            models.CheckConstraint(name="house_extras_counts_in_order", condition=Q(extras_max__gte=F("extras_min"))),
        ]


class Named(Stored):
    """A row of one of a house's three lists."""

    position = models.PositiveSmallIntegerField()
    name = models.CharField(max_length=limits.NAME_LENGTH)
    name_digest = models.CharField(max_length=64)  # equal for names that differ only in case, spacing or form

    class Meta:
        abstract = True
        ordering = ["position"]
        constraints: ClassVar[list[models.BaseConstraint]] = [
            models.UniqueConstraint(name="%(class)s_position_once", fields=["house", "position"]),
            models.UniqueConstraint(name="%(class)s_name_once", fields=["house", "name_digest"]),
            models.CheckConstraint(name="%(class)s_has_a_name", condition=~Q(name="")),
        ]


class Room(Named):
    house = models.ForeignKey(House, models.CASCADE, related_name="rooms", db_index=False)
    note = models.CharField(max_length=limits.NOTE_LENGTH, blank=True)
    beds = models.PositiveSmallIntegerField(default=1)
    min_rent = models.BigIntegerField(null=True)
    max_rent = models.BigIntegerField(null=True)

    class Meta(Named.Meta):
        constraints = [
            *Named.Meta.constraints,
            models.CheckConstraint(name="room_has_a_bed", condition=Q(beds__gte=1)),
            models.CheckConstraint(name="room_limits_in_order", condition=Q(min_rent__lte=F("max_rent"))),
        ]


class Extra(Named):
    house = models.ForeignKey(House, models.CASCADE, related_name="extras", db_index=False)
    chore = models.BooleanField(default=False)


class Member(Named):
    """A seat in the house. It is taken while it has a token."""

    house = models.ForeignKey(House, models.CASCADE, related_name="members", db_index=False)
    heads = models.PositiveSmallIntegerField(default=1)
    token_digest = models.CharField(max_length=64, null=True, unique=True)  # noqa: DJ001  (free seats must not clash)
    email = models.EmailField(blank=True)

    class Meta(Named.Meta):
        constraints = [
            *Named.Meta.constraints,
            models.CheckConstraint(name="member_has_a_head", condition=Q(heads__gte=1)),
            models.CheckConstraint(
                name="member_address_needs_a_seat", condition=Q(email="") | Q(token_digest__isnull=False)
            ),
        ]

    @property
    def claimed(self) -> bool:
        return self.token_digest is not None


class Status(models.TextChoices):
    COLLECTING = "collecting"
    SOLVING = "solving"
    READY = "ready"
    INFEASIBLE = "infeasible"
    FAILED = "failed"  # solving gave up; it can be tried again
    ABANDONED = "abandoned"  # replaced before it had an answer


class Reason(models.TextChoices):
    """Why a round was opened."""

    FIRST = "first"
    TABLE = "table"  # all bids came from the one-table calculator
    AGAIN = "again"
    EDITED = "edited"


class Round(Stored):
    house = models.ForeignKey(House, models.CASCADE, related_name="rounds", db_index=False)
    number = models.PositiveIntegerField()
    reason = models.CharField(max_length=10, choices=Reason)
    status = models.CharField(max_length=10, choices=Status, default=Status.COLLECTING)
    setup = models.JSONField(null=True)  # frozen when bidding ends; until then the house's own rows hold it
    opened_at = models.DateTimeField(default=timezone.now)
    closed_at = models.DateTimeField(null=True)
    attempts = models.PositiveIntegerField(default=0)
    attempted_at = models.DateTimeField(null=True)
    obstacle = models.CharField(max_length=30, blank=True)  # the kind of limit that left no split
    exhausted = models.BooleanField(default=False)  # not every tied choice was tried

    class Meta:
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
    budget = models.BigIntegerField(null=True)
    opened = models.BooleanField(default=False)  # its owner agrees to open books
    disowned = models.BooleanField(default=False)  # the seat was reset after the round closed: nobody may read it

    class Meta:
        constraints = [
            models.UniqueConstraint(name="bid_once_per_round", fields=["round", "member"]),
            models.CheckConstraint(name="bid_budget_within_limits", condition=_within_limits("budget")),
            models.CheckConstraint(name="bid_disowned_stays_sealed", condition=~Q(opened=True, disowned=True)),
        ]


class Result(Stored):
    round = models.OneToOneField(Round, models.CASCADE, related_name="result")
    outcome = models.JSONField()  # with the rule and limits that it used
    bids = models.JSONField()
    created_at = models.DateTimeField(default=timezone.now)

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise TypeError("A stored result never changes.")
        super().save(*args, **kwargs)


class Kind(models.TextChoices):
    CLOSEST = "closest"
    ADJUSTED = "adjusted"
    NEW_RENT = "new-rent"


class Decision(models.TextChoices):
    OPEN = "open"
    ACCEPTED = "accepted"
    DECLINED = "declined"
    WITHDRAWN = "withdrawn"


class Proposal(Stored):
    round = models.ForeignKey(Round, models.CASCADE, related_name="proposals")
    kind = models.CharField(max_length=10, choices=Kind)
    status = models.CharField(max_length=10, choices=Decision, default=Decision.OPEN)
    outcome = models.JSONField()
    proposer = models.CharField(max_length=limits.NAME_LENGTH, blank=True)
    sealed = models.BooleanField()  # the whole table could hint at budgets, so each person sees their own share only
    created_at = models.DateTimeField(default=timezone.now)
    decided_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(name="proposal_one_open", fields=["round"], condition=Q(status="open")),
            models.CheckConstraint(name="proposal_kind_known", condition=Q(kind__in=Kind.values)),
            models.CheckConstraint(
                name="proposal_dated_once_decided",
                condition=Q(status="open", decided_at__isnull=True)
                | Q(status__in=["accepted", "declined", "withdrawn"], decided_at__isnull=False),
            ),
        ]


class Vote(Stored):
    """One person's yes. A no ends the proposal, and who said it is not kept."""

    proposal = models.ForeignKey(Proposal, models.CASCADE, related_name="votes", db_index=False)
    member = models.ForeignKey(Member, models.CASCADE, related_name="votes")

    class Meta:
        constraints = [models.UniqueConstraint(name="vote_once", fields=["proposal", "member"])]


class Happening(models.TextChoices):
    SEAT_RESET = "seat-reset"
    RENAMED = "renamed"
    NOTE_CHANGED = "note-changed"


class Event(Stored):
    """Something that the organiser did, and that everyone can see."""

    house = models.ForeignKey(House, models.CASCADE, related_name="events")
    kind = models.CharField(max_length=20, choices=Happening)
    name = models.CharField(max_length=limits.NAME_LENGTH)
    before = models.CharField(max_length=limits.NOTE_LENGTH, blank=True)
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]
