"""Secrets beside an owner's first link, and what is left of those that ended. None can be read from its row."""

from datetime import timedelta

from django.db import models
from django.utils import timezone

from .. import tokens
from .houses import House, Member, Stored

# Who has a private link: a member, or the house itself for its organiser.
Owner = Member | House


class Owned(Stored):
    house = models.ForeignKey(House, models.CASCADE, related_name="+")
    member = models.ForeignKey(Member, models.CASCADE, null=True, related_name="+")  # none: the organiser's
    digest = models.CharField(max_length=64, unique=True)

    class Meta(Stored.Meta):
        abstract = True

    @property
    def owner(self) -> Owner:
        return self.member or self.house


def owned_by(owner: Owner) -> dict[str, int | None]:
    """The columns that make a row this owner's."""
    if isinstance(owner, Member):
        return {"house_id": owner.house_id, "member_id": owner.pk}
    return {"house_id": owner.pk, "member_id": None}


class SpareLink(Owned):
    """The link of a further device. The first cannot be handed out again, because only its digest is stored."""


class Code(Owned):
    """Can be exchanged for a spare link, once."""

    # Pages and docs/privacy.md state both.
    SHOWN_FOR = timedelta(minutes=10)
    MAILED_FOR = timedelta(days=1)

    salt = models.CharField(max_length=tokens.LENGTH, blank=True)  # see `tokens.code_from`; none for a mailed one
    expires_at = models.DateTimeField(db_index=True)


class Ending(models.TextChoices):
    RESET = "reset"
    GIVEN_UP = "given-up"
    REPLACED = "replaced"
    SHARED_REPLACED = "shared-replaced"  # a join or result link
    HANDED_OVER = "handed-over"
    PASSED_ON = "passed-on"  # a manage link, when somebody else became the organiser
    ACCEPTED = "accepted"  # an invitation
    INVITED_AGAIN = "invited-again"
    REMOVED = "removed"
    DELETED = "deleted"
    PURGED = "purged"


class DeadLink(Stored):
    """Why a link ended. It outlives its house, so it holds nothing of it."""

    LIFETIME = timedelta(days=400)  # as long as a browser remembers the link

    digest = models.CharField(max_length=64, unique=True)
    ending = models.CharField(max_length=20)
    house = models.ForeignKey(House, models.SET_NULL, null=True, related_name="+")
    was_id = models.BooleanField(default=False)  # programs may still name the house by it
    at = models.DateTimeField(default=timezone.now, db_index=True)


class Receipt(Stored):
    """The answer to a request that carried an Idempotency-Key. It cannot be read without that key."""

    LIFETIME = timedelta(days=1)

    digest = models.CharField(max_length=64, unique=True)  # of the key and the route
    request_digest = models.CharField(max_length=64)
    salt = models.CharField(max_length=tokens.LENGTH)
    sealed = models.BinaryField()
    house = models.ForeignKey(House, models.CASCADE, null=True, related_name="+")
    at = models.DateTimeField(default=timezone.now, db_index=True)
