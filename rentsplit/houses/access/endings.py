"""Ending links, so that each can still say why. Call these with the house locked."""

from collections.abc import Collection, Iterable
from itertools import chain

from django.db import transaction
from django.utils import timezone

from rentsplit.infra.database import sqlite

from ..models import Code, DeadLink, Deposit, Ending, House, Member, Owner, PayDetails, Receipt, SpareLink, owned_by
from ..models.kept_forms import KeptForm
from ..tokens import digest


def bury(digests: Iterable[str | None], ending: Ending, house_id: int | None, *, was_id: bool = False) -> None:
    rows = [DeadLink(digest=one, ending=ending, house_id=house_id, was_id=was_id) for one in digests if one]
    DeadLink.objects.bulk_create(rows, ignore_conflicts=True)


def end_links(owner: Owner, ending: Ending) -> None:
    """Every link, code, PIN and invitation of the owner. The caller changes or deletes the owner's own row.

    An organiser who gives their name back, or takes it out of the house, keeps the role: these become manage links.
    """
    spares, house_id = SpareLink.objects.filter(**owned_by(owner)), owned_by(owner)["house_id"]
    digests = [owner.link_digest, *spares.values_list("digest", flat=True)]
    spares.delete()
    Code.objects.filter(**owned_by(owner)).delete()
    if isinstance(owner, Member):
        bury([owner.invitation], ending, house_id)
        PayDetails.objects.filter(member=owner).delete()  # an intruder may have put their own account there
        Member.objects.filter(pk=owner.pk).update(invitation=None, link_kept=False, pin="")
        if ending in (Ending.GIVEN_UP, Ending.REMOVED) and House.objects.filter(organiser=owner).exists():
            SpareLink.objects.bulk_create(SpareLink(house_id=house_id, digest=one) for one in digests if one)
            House.objects.filter(pk=owner.house_id).update(organiser_asked=False)
            return
    bury(digests, ending, house_id)


def erase_houses(ids: Collection[int], ending: Ending) -> None:
    """With their furniture. All that is left is, for each link that they ever had, its digest and `ending`."""
    ids = [*ids, *Deposit.objects.filter(house__in=ids).exclude(furniture=None).values_list("furniture", flat=True)]
    houses = House.objects.filter(pk__in=ids)
    for public_id, join_token, organiser_digest in houses.values_list("public_id", "join_token", "organiser_digest"):
        bury([digest(public_id), digest(join_token), organiser_digest], ending, None)
    bury(chain(*Member.objects.filter(house__in=ids).values_list("token_digest", "invitation")), ending, None)
    bury(SpareLink.objects.filter(house__in=ids).values_list("digest", flat=True), ending, None)
    DeadLink.objects.filter(house__in=ids).update(ending=ending, house=None, was_id=False, at=timezone.now())
    houses.delete()
    transaction.on_commit(sqlite.empty_log)


def forget_expired() -> None:
    now = timezone.now()
    for expired in (
        Code.objects.filter(expires_at__lte=now),
        Receipt.objects.filter(at__lte=now - Receipt.LIFETIME),
        KeptForm.objects.filter(at__lte=now - KeptForm.LIFETIME),
        DeadLink.objects.filter(at__lte=now - DeadLink.LIFETIME),
    ):
        if expired.exists():  # asking first takes no write lock on SQLite
            expired.delete()
