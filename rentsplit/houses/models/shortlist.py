"""The flats of a house that is still looking, and its members' answers. Both go once it takes a flat."""

from django.db import models

from .houses import House, Member, Stored


class Shortlist(Stored):
    house = models.OneToOneField(House, models.CASCADE, related_name="shortlist")
    even_out = models.BooleanField()
    flats = models.JSONField()  # by `snapshots.dump_flats`
    ranking = models.JSONField(null=True)  # by `snapshots.dump_ranking`
    ranked = models.JSONField(default=list)  # the ids of the flats that `ranking` counts, in its own numbering


class Answers(Stored):
    """As secret as a bid."""

    member = models.OneToOneField(Member, models.CASCADE, related_name="+")
    flats = models.JSONField(default=list)  # a flat's id, its worth or null, and the prices of its rooms, for each
    budget = models.BigIntegerField(null=True)
