"""Routes under a personal link and under the manage link."""

from django.urls import path

from ..visitors import for_member, for_organiser
from . import house, me, share, start

_FOR_BOTH = [
    ("house/", house.house, "house"),
    ("bids/", me.round_page, "bids"),
    ("proposal/", me.proposal_page, "proposal"),
    ("settings/", house.settings, "settings"),
    ("changes/", house.changes, "changes"),
    ("history/", house.history, "history"),
    ("history/<int:before>/", house.history, "history"),
]

personal = [
    path("", me.front, name="front"),
    path("share/", share.page, name="share"),
    path("due-days.ics", me.calendar, name="calendar"),
    path("books/", share.books, name="books"),
    *(path(route, for_member(between=True)(view), name=name) for route, view, name in _FOR_BOTH),
]
organiser = [
    path("", house.front, name="front"),
    *(path(route, for_organiser()(view), name=name) for route, view, name in _FOR_BOTH),
    path("tenancy/", for_organiser()(house.house)),
    path("start/", start.start, name="start"),
    path("delete/", house.delete, name="delete"),
]
