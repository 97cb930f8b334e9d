"""Bids in the making."""

from django.db import models

from .houses import Member, Stored


class Draft(Stored):
    """A `problem.drafts.Draft`. It is no change to the house, so nothing about it is on record."""

    member = models.OneToOneField(Member, models.CASCADE, related_name="draft")
    currency = models.CharField(max_length=3)  # that its amounts are in
    revision = models.PositiveIntegerField()
    amounts = models.JSONField()
    strain = models.PositiveSmallIntegerField(null=True)
    texts = models.JSONField()
    choices = models.JSONField()
