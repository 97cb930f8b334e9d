"""One writer per house at a time, on SQLite and PostgreSQL alike."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import transaction
from django.utils import timezone

from .errors import Gone
from .models import House, Member, Owner, sole
from .state import HouseState


@contextmanager
def locked(house: House) -> Iterator[HouseState]:
    """A transaction, and the house as it is once nobody else can change it."""
    with transaction.atomic():
        House.objects.filter(pk=house.pk).update(active_at=timezone.now())
        yield HouseState(house).fresh()


@contextmanager
def locked_as(owner: Owner, *, ended_too: bool = False) -> Iterator[HouseState]:
    """As `locked`, for an owner whose link is still good."""
    with locked(owner.house if isinstance(owner, Member) else owner) as state:
        if isinstance(owner, Member):
            now = sole(state.house.members.filter(pk=owner.pk, token_digest=owner.token_digest or ""))
            if now is None or (now.ended and not ended_too):
                raise Gone
        elif state.house.organiser_digest != owner.organiser_digest:
            raise Gone
        yield state
