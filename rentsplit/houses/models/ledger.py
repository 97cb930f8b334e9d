"""Expenses and payments, what each does to the balances, and how members want to be paid."""

from django.db import models
from django.db.models import Q
from django.utils import timezone

from rentsplit.problem import limits

from .houses import House, Member, Stored


class Divided(models.TextChoices):
    """An entry's way of being divided. All but the first have `weights`."""

    DAYS = "days"
    WEIGHT = "weight"
    PERCENT = "percent"
    AMOUNT = "amount"


class Entry(Stored):
    """An expense; or with a `payee` a payment, all of which is their part. The database keeps its members in being."""

    house = models.ForeignKey(House, models.CASCADE, related_name="entries", db_index=False)
    name = models.CharField(max_length=limits.NOTE_LENGTH, blank=True)
    amount = models.BigIntegerField()
    payer = models.ForeignKey(Member, models.DO_NOTHING, related_name="+")
    payee = models.ForeignKey(Member, models.DO_NOTHING, null=True, related_name="+")
    day = models.DateField()
    first_day = models.DateField(null=True)
    last_day = models.DateField(null=True)
    by = models.CharField(max_length=10, default="head")
    people = models.JSONField(default=list)  # members' ids; none for everyone
    divided = models.CharField(max_length=10, choices=Divided, default=Divided.DAYS)
    weights = models.JSONField(default=list)  # pairs of a member's id and a decimal string; amounts in minor units
    turn = models.PositiveIntegerField(default=0)  # who is first in line for a spare cent
    removed = models.BooleanField(default=False)
    maker = models.ForeignKey(Member, models.DO_NOTHING, null=True, related_name="+")  # none: the manage link
    imported = models.BooleanField(default=False)
    key = models.CharField(max_length=64, blank=True)  # what comes with the same one again is not entered
    revision = models.PositiveIntegerField(default=1)
    edits = models.JSONField(default=list)  # the latest: who, when, what was done, and the columns as they were
    at = models.DateTimeField(default=timezone.now)

    class Meta(Stored.Meta):
        indexes = [
            models.Index(name="entry_by_day", fields=["house", "day", "id"]),
            models.Index(name="entry_costs", fields=["house", "payee", "day", "removed", "amount"]),
        ]
        constraints = [models.UniqueConstraint(name="entry_once", fields=["house", "key"], condition=~Q(key=""))]


class Posting(Stored):
    """What a standing entry adds to one member's balance. It is worked out again when the timeline changes."""

    entry = models.ForeignKey(Entry, models.CASCADE, related_name="postings")
    member = models.ForeignKey(Member, models.DO_NOTHING, related_name="postings", db_index=False)
    day = models.DateField()
    amount = models.BigIntegerField()

    class Meta(Stored.Meta):
        indexes = [models.Index(name="posting_sums", fields=["member", "day", "amount"])]


class PayDetails(Stored):
    """How one member wants to be paid."""

    member = models.OneToOneField(Member, models.CASCADE, related_name="+")
    text = models.CharField(max_length=limits.NOTE_LENGTH, blank=True)
    link = models.CharField(max_length=limits.LINK_LENGTH, blank=True)
    iban = models.CharField(max_length=34, blank=True)
    holder = models.CharField(max_length=70, blank=True)  # of the account
