"""Dated changes, and the deposit."""

from django.db import models

from rentsplit.tenancy import changes

from ..snapshots import load_change
from .houses import House, Member, Stored
from .splits import Proposal


class Change(Stored):
    """A change that stands or is proposed. One that is declined or taken back leaves only its events."""

    house = models.ForeignKey(House, models.CASCADE, related_name="changes", db_index=False)
    kind = models.CharField(max_length=20)
    day = models.DateField()
    member = models.ForeignKey(Member, models.CASCADE, null=True, related_name="changes")
    snapshot = models.JSONField()
    proposal = models.OneToOneField(Proposal, models.CASCADE, null=True, related_name="change")
    stands = models.BooleanField()

    class Meta:
        ordering = ["day", "pk"]
        indexes = [models.Index(name="change_by_kind_and_day", fields=["house", "kind", "day"])]

    def read(self) -> changes.Change:
        name = self.member.name if self.member else ""
        return load_change({**self.snapshot, "id": self.pk, "name": name})


class Deposit(Stored):
    """What is known of the deposit beyond its sum, which is part of the set-up."""

    house = models.OneToOneField(House, models.CASCADE, related_name="deposit")
    paid = models.JSONField(default=list)  # pairs of a member's id and an amount
    returned = models.BigIntegerField(null=True)
    deductions = models.JSONField(default=list)  # objects with amount, note and member
    furniture = models.ForeignKey(House, models.SET_NULL, null=True, related_name="+")  # where that is divided
