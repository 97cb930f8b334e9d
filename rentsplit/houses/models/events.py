"""The record of a house's life."""

from enum import StrEnum

from django.db import models
from django.utils import timezone

from .houses import House, Stored
from .splits import Standing


class EventKind(StrEnum):
    """The kinds of event. They are stored, and programs read them: add to them, and change none."""

    CREATED = "created"
    ONE_TABLE = "one-table"
    EDITED = "edited"
    RENAMED = "renamed"
    NOTE_CHANGED = "note-changed"

    JOINED = "joined"
    RESET = "seat-reset"
    REMOVED = "removed"
    GAVE_UP = "name-given-up"
    HANDED_OVER = "handed-over"
    LINK_REPLACED = "link-replaced"
    MANAGE_LINK_REPLACED = "manage-link-replaced"
    JOIN_LINK_REPLACED = "join-link-replaced"
    SHARED_LINKS_REPLACED = "shared-links-replaced"

    BID = "bid"
    ROUND_CLOSED = "round-closed"
    FAILED = "failed"
    RETRIED = "retried"
    INFEASIBLE = "infeasible"
    NEW_ROUND = "new-round"
    RESTART = "restart"
    ROUND_CANCELLED = "round-cancelled"
    BOOKS = "books"

    REMINDED = "reminded"
    AHEAD_PROPOSED = "going-ahead-proposed"
    AHEAD_ANSWERED = "going-ahead-answered"
    AHEAD_DECLINED = "going-ahead-declined"
    AHEAD_LAPSED = "going-ahead-lapsed"
    WENT_AHEAD = "went-ahead"
    FOUND = "found"
    PICKED = "picked"
    CHOICE_CLOSED = "choice-closed"

    TERMS = "terms"
    CHANGE = "change"
    CHANGE_TAKEN_BACK = "change-taken-back"
    DEPOSIT = "deposit"
    FURNITURE = "furniture"

    SPLIT = "split"
    PROPOSED = "proposed"
    ANSWERED = "proposal-answered"
    DECLINED = "proposal-declined"
    WITHDRAWN = "proposal-withdrawn"
    IMPOSED = "proposal-imposed"
    RENT_REFUSED = "rent-refused"
    SWAP_REFUSED = "swap-refused"
    AGREED = "agreed"


class Event(Stored):
    """One change to a house. Anyone with the result link may read it, so it never holds a bid or a budget."""

    house = models.ForeignKey(House, models.CASCADE, related_name="events")
    kind = models.CharField(max_length=40)
    figures = models.JSONField(default=dict)
    standing = models.ForeignKey(Standing, models.CASCADE, null=True, related_name="+")  # that it brought about
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]
