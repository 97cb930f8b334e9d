"""A house and its members."""

from datetime import date
from functools import cache
from typing import TypeVar
from zoneinfo import ZoneInfo, available_timezones

from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.functional import cached_property

from rentsplit.problem import limits
from rentsplit.problem.types import Person, Setup
from rentsplit.tenancy.changes import Arrive
from rentsplit.wording.labels import few

from .. import tokens
from ..snapshots import load_setup
from .addressees import Addressee

COLOURS = 14

M = TypeVar("M", bound=models.Model)


@cache
def time_zones() -> frozenset[str]:
    return frozenset(available_timezones())


class Stored(models.Model):
    class Meta:
        abstract = True
        ordering = ["pk"]  # as entered: left to itself, a database returns rows in any order

    def __str__(self) -> str:
        """No name, token or amount, because Django prints this in logs and error messages."""
        return f"{type(self).__name__} {self.pk}"


def sole(rows: "models.QuerySet[M]") -> M | None:
    """Where there can be only one. `first` would sort, and the ORM is slow to write that for a wide row."""
    return next(iter(rows.order_by()), None)


class House(Stored, Addressee):
    public_id = models.CharField(max_length=tokens.LENGTH, unique=True)  # the result link
    join_token = models.CharField(max_length=tokens.LENGTH, unique=True)  # readable: the manage page shows it again
    organiser_digest = models.CharField(max_length=64, unique=True)  # of the manage link
    organiser = models.ForeignKey("Member", models.SET_NULL, null=True, related_name="+")  # if one of the members
    organiser_asked = models.BooleanField(default=False)  # which member they are; they may be none
    snapshot = models.JSONField(default=dict)  # of the set-up, whose people carry the ids of their members
    last_row_id = models.BigIntegerField(default=0)  # of rooms and extras, so that no id is used twice
    revision = models.PositiveIntegerField(default=1)  # rises with each edit
    bid_revision = models.PositiveIntegerField(default=1)  # that of the last edit that altered what a bid means
    settled = models.BooleanField(default=False)  # for good; `HouseState.settled` has the other ways to be so
    last_event = models.BigIntegerField(default=0)  # its id, so that one row says whether anything has happened
    time_zone = models.CharField(max_length=64, blank=True)  # an IANA name; none is UTC
    created_at = models.DateTimeField(default=timezone.now)
    active_at = models.DateTimeField(default=timezone.now)

    @cached_property
    def setup(self) -> Setup:
        return load_setup(self.snapshot)

    @property
    def link_digest(self) -> str:
        return self.organiser_digest

    @property
    def name(self) -> str:
        return self.setup.name

    @property
    def title(self) -> str:
        """Its name, or else its people's, which tells it from a reader's other houses."""
        unfound = {person.id for person in self.setup.people if person.vacant}
        return self.name or few([one.name for one in self._everyone if not one.ended and one.pk not in unfound])

    @cached_property
    def _everyone(self) -> list["Member"]:
        return list(self.members.all())

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone or "UTC")

    @property
    def today(self) -> date:
        return timezone.localdate(timezone=self.zone)

    def colour_of(self, person: "Member | Person | str") -> int | None:
        """The number of their colour on every page; None for somebody who is no member."""
        return self._colours.get(person if isinstance(person, str) else person.id)

    @cached_property
    def _colours(self) -> dict[int | str | None, int]:
        """By id and by name. Members take colours in turn, and then that of whoever was the first to go."""
        colours: dict[int | str | None, int] = {}
        held_until = [(date.min, 0)] * COLOURS
        for member in self._everyone:
            colour = colours[member.pk] = colours[member.name] = held_until.index(min(held_until))
            gone = member.ended_at.date() if member.ended_at else member.leaves_on
            held_until[colour] = (gone or date.max, member.pk)
        return colours


class Member(Stored, Addressee):
    """Somebody who has, had or will have a share in a house. The name is claimed while it has a token."""

    house = models.ForeignKey(House, models.CASCADE, related_name="members")
    name = models.CharField(max_length=limits.NAME_LENGTH)
    token_digest = models.CharField(max_length=64, null=True, unique=True)  # noqa: DJ001  (free ones must not clash)
    invitation = models.CharField(max_length=64, null=True, unique=True)  # noqa: DJ001  (its digest, until accepted)
    taken_at = models.DateTimeField(null=True)  # what was done since then is taken back if the name is given up
    new_until = models.DateTimeField(null=True)  # the name was taken in a settled house: see `established`
    link_kept = models.BooleanField(default=False)  # a browser was brought to it, so no cookie is its only copy
    pin = models.CharField(max_length=64, blank=True)  # a keyed digest
    pin_misses = models.PositiveSmallIntegerField(default=0)
    pin_rests_until = models.DateTimeField(null=True)
    leaves_on = models.DateField(null=True)  # their last day, as the timeline has it, unless they come back
    ended_at = models.DateTimeField(null=True)  # when an edit took them out of a house that was not yet settled

    class Meta(Stored.Meta):
        constraints = [
            models.CheckConstraint(name="member_has_a_name", condition=~Q(name="")),
            models.CheckConstraint(
                name="member_address_needs_a_seat", condition=Q(email="") | Q(token_digest__isnull=False)
            ),
        ]

    @property
    def link_digest(self) -> str | None:
        return self.token_digest

    @property
    def claimed(self) -> bool:
        return self.token_digest is not None

    @property
    def established(self) -> bool:
        """Whether the house has had time to notice if somebody else took this name, to have a second voice."""
        return self.claimed and (self.new_until is None or self.new_until <= timezone.now())

    @property
    def organises(self) -> bool:
        """Whether their personal link also does all that the manage link does. It goes on doing so if they leave."""
        return self.house.organiser_id == self.pk

    @property
    def bids_now(self) -> bool:
        """Whether the house's set-up asks them for a bid."""
        setup = self.house.setup
        return not self.ended and setup.index_of(self.pk) in setup.bidders

    @property
    def ended(self) -> bool:
        """Whether they are gone, so that their link shows their own past and nothing newer."""
        return self.ended_at is not None or (self.leaves_on or date.max) < self.house.today

    @property
    def only_proposed(self) -> bool:
        """Whether they are a newcomer to whose arrival the house has yet to agree."""
        if self.leaves_on or self.house.setup.index_of(self.pk) is not None:
            return False
        return set(self.changes.filter(kind=Arrive.kind).values_list("stands", flat=True)) == {False}

    @property
    def outside(self) -> bool:
        """Whether they see their own part alone of what is for members."""
        return self.ended or self.only_proposed
