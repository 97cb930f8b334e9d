"""The changes of a house, the proposals that wait for a yes, the agreements, and the deposit."""

from datetime import timedelta

from django.db import models
from django.db.models import Q
from django.utils import timezone

from rentsplit.problem import limits

from .houses import House, Member, Stored

WAIT = timedelta(days=7)  # without a no, after which the organiser may put some kinds of proposal into effect


class Change(Stored):
    """A `tenancy.changes.Change`. One that waits, was declined or was taken back does not stand."""

    house = models.ForeignKey(House, models.CASCADE, related_name="changes", db_index=False)
    kind = models.CharField(max_length=20)
    day = models.DateField(null=True)  # none: from the house's own first day
    turn = models.PositiveIntegerField(default=0)
    member = models.ForeignKey(Member, models.CASCADE, null=True, related_name="changes")
    snapshot = models.JSONField()  # the fields of its kind
    replaces = models.BigIntegerField(null=True)
    stands = models.BooleanField()
    at = models.DateTimeField(default=timezone.now)

    class Meta(Stored.Meta):
        indexes = [models.Index(name="change_by_kind_and_day", fields=["house", "kind", "day"])]


class OpenChoice(Stored):
    """What one absent person can still pick. Where the others would go tells of their bids, so nobody sees it."""

    change = models.OneToOneField(Change, models.CASCADE, related_name="+")  # the open rents
    rents = models.JSONField()  # a room's index and their rent in it, for each pick
    picks = models.JSONField()  # in the same order, by `snapshots.dump_pick`
    picked_at = models.DateTimeField(null=True)  # it is kept, in case that was done in the wrong name


class Decision(models.TextChoices):
    QUEUED = "queued"  # a round's result, until the proposal that was open at its end is decided
    OPEN = "open"
    ACCEPTED = "accepted"
    DECLINED = "declined"
    WITHDRAWN = "withdrawn"


class Proposal(Stored):
    """A change that waits, or the taking back of one. It holds no figures: they follow from the timeline."""

    house = models.ForeignKey(House, models.CASCADE, related_name="proposals")
    change = models.ForeignKey(Change, models.SET_NULL, null=True, related_name="+")
    takes_back = models.BooleanField(default=False)
    kind = models.CharField(max_length=20)  # as programs know it: a split's origin, or a change's kind
    proposer = models.CharField(max_length=limits.NAME_LENGTH, blank=True)
    own = models.BooleanField(default=False)  # a member entered it about themselves
    sealed = models.BooleanField(default=False)  # the whole table could hint at budgets, so each sees their own share
    everyone = models.BooleanField(default=False)  # is asked, as in storage format 2, whomever it changes
    status = models.CharField(max_length=10, choices=Decision, default=Decision.OPEN)
    created_at = models.DateTimeField(default=timezone.now)
    decided_at = models.DateTimeField(null=True)
    asked = models.PositiveIntegerField(default=0)  # how many were, once it is decided
    acceptances = models.PositiveIntegerField(null=True)  # and how many had said yes, if it was accepted

    class Meta(Stored.Meta):
        constraints = [
            models.UniqueConstraint(name="proposal_one_open", fields=["house"], condition=Q(status="open")),
            models.CheckConstraint(
                name="proposal_dated_once_decided",
                condition=Q(status__in=["queued", "open"], decided_at__isnull=True)
                | Q(status__in=["accepted", "declined", "withdrawn"], decided_at__isnull=False),
            ),
        ]


class Vote(Stored):
    """One member's yes. A no ends the proposal, and who said it is not kept."""

    proposal = models.ForeignKey(Proposal, models.CASCADE, related_name="votes", db_index=False)
    member = models.ForeignKey(Member, models.CASCADE, related_name="votes")

    class Meta(Stored.Meta):
        constraints = [models.UniqueConstraint(name="vote_once", fields=["proposal", "member"])]


class Agreement(Stored):
    """One member's "I agree", with their share and the terms of that moment. It outlasts changes to others' shares."""

    member = models.ForeignKey(Member, models.CASCADE, related_name="agreements")
    room = models.BigIntegerField(null=True)  # its id
    extras = models.JSONField(default=list)
    rent = models.BigIntegerField()
    terms = models.JSONField()  # a set-up without its rooms, by `snapshots.dump_setup`
    at = models.DateTimeField(default=timezone.now)


class Deposit(Stored):
    """What is known of the deposit beyond its sum, which is part of the set-up."""

    house = models.OneToOneField(House, models.CASCADE, related_name="deposit")
    paid = models.JSONField(default=list)  # pairs of a member's id and an amount
    returned = models.BigIntegerField(null=True)
    deductions = models.JSONField(default=list)  # objects with amount, note and member
    ticked = models.JSONField(default=list)  # objects with parties and amount: what was bought or paid out
    furniture = models.ForeignKey(House, models.SET_NULL, null=True, related_name="+")  # where that is divided
