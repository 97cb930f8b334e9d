"""The record of a house's life."""

from django.db import models
from django.utils import timezone

from .houses import House, Stored


class Event(Stored):
    """One thing that happened in a house, as an `events.kind.Kind`. It never holds a bid or a budget."""

    house = models.ForeignKey(House, models.CASCADE, related_name="events")
    kind = models.CharField(max_length=40)
    figures = models.JSONField(default=dict)
    members_only = models.BooleanField(default=False)
    split = models.JSONField(null=True)  # that it brought about, as it was then
    at = models.DateTimeField(default=timezone.now)
