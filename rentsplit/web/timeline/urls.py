"""Routes under a personal link and under the manage link."""

from django.urls import path

from ..visitors import for_member, for_organiser
from . import changes, deposit, overview, own, statements, terms

# For the organiser and every member, also one who has left.
_READ_BY_ALL = [
    ("statement/", statements.statement, "statement"),
    ("statement.csv", statements.download, "statement-csv"),
    ("timeline/", statements.timeline, "timeline"),
    ("deposit/", deposit.account, "deposit"),
]

personal = [
    *(path(route, for_member(gated=False, between=True)(view), name=name) for route, view, name in _READ_BY_ALL),
    path("stay/agree/", own.agree, name="agree-to-stay"),
    path("changes/<int:proposal>/", own.answer, name="answer-change"),
    path("move/", changes.own_move, name="move"),
]
organiser = [
    *(path(route, for_organiser()(view), name=name) for route, view, name in _READ_BY_ALL),
    path("tenancy/", overview.overview, name="tenancy"),
    path("terms/", terms.terms, name="terms"),
    path("changes/<int:change>/take-back/", changes.take_back, name="take-back"),
    path("changes/<slug:kind>/", changes.change, name="change"),
    path("newcomer/<token>/", changes.newcomer, name="newcomer-link"),
    path("deposit/edit/", deposit.enter, name="enter-deposit"),
    path("furniture/", deposit.furniture, name="furniture"),
]
