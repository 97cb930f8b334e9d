"""Routes under a personal link and under the manage link. Those who have left keep them, for what is their own."""

from django.urls import path

from ..visitors import BOTH, READ, WRITE, View, for_member, for_organiser
from . import entries, money, settling

_FOR_BOTH: list[tuple[str, View, str, tuple[str, ...]]] = [
    ("money/", money.money, "money", READ),
    ("money/entries/", money.entries, "entries", READ),
    ("money.csv", money.download, "money-csv", READ),
    ("money/expense/", entries.expense, "expense", BOTH),
    ("money/payment/", entries.payment, "payment", BOTH),
    ("money/entries/<int:number>/", entries.entry, "entry", BOTH),
    ("money/entries/<int:number>/edit/", entries.edit, "edit-entry", BOTH),
    ("money/settle/", settling.settle, "settle", BOTH),
    ("deposit/paid/", settling.tick, "tick-deposit", WRITE),
]

personal = [
    *(path(route, for_member(methods, between=True)(view), name=name) for route, view, name, methods in _FOR_BOTH),
    path("money/pay/<int:payee>/", settling.how_to_pay, name="how-to-pay"),
    path("money/details/", settling.details, name="pay-details"),
]
organiser = [path(route, for_organiser(methods)(view), name=name) for route, view, name, methods in _FOR_BOTH]
