"""One writer per house at a time, on SQLite and PostgreSQL alike."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import transaction
from django.utils import timezone

from .errors import Gone
from .models import House, Member, sole
from .state import HouseState


@contextmanager
def locked(house: House) -> Iterator[HouseState]:
    """A transaction, and the house as it is once nobody else can change it."""
    with transaction.atomic():
        House.objects.filter(pk=house.pk).update(active_at=timezone.now())
        yield HouseState(house).fresh()


@contextmanager
def locked_as(member: Member, *, ended_too: bool = False) -> Iterator[HouseState]:
    """As `locked`, for a member whose token is still good."""
    with locked(member.house) as state:
        now = sole(state.house.members.filter(pk=member.pk, token_digest=member.token_digest or ""))
        if now is None or (now.ended and not ended_too):
            raise Gone
        yield state
