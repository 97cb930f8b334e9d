"""One writer per house at a time, on SQLite and PostgreSQL alike."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import transaction
from django.utils import timezone

from ..errors import Gone
from ..models import House, Member
from ..selectors import HouseState


@contextmanager
def locked(house: House) -> Iterator[HouseState]:
    """A transaction, and the house as it is once nobody else can change it."""
    with transaction.atomic():
        House.objects.filter(pk=house.pk).update(active_at=timezone.now())
        yield HouseState(house).fresh()


@contextmanager
def locked_as(member: Member) -> Iterator[HouseState]:
    """As `locked`, for a member who has not ended and whose token is still good."""
    with locked(member.house) as state:
        if not member.claimed or all(one.token_digest != member.token_digest for one in state.members):
            raise Gone
        yield state
