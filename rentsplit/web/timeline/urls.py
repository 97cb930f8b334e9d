"""Routes under a personal link and under the manage link."""

from django.urls import path

from ..visitors import BOTH, for_member, for_organiser
from . import agreements, changes, deposit, proposals, statements, terms

# For the organiser and every member, also one who has left.
_READ_BY_ALL = [
    ("statement/", statements.statement, "statement"),
    ("statement.csv", statements.download, "statement-csv"),
    ("timeline/", statements.timeline, "timeline"),
    ("deposit/", deposit.account, "deposit"),
]
_WRITTEN_BY_ALL = [
    ("changes/<int:change>/take-back/", changes.take_back, "take-back"),
    ("changes/<slug:kind>/", changes.change, "change"),
]

anyone = [path("agreement/", agreements.agreement, name="agreement")]
personal = [
    *(path(route, for_member(between=True)(view), name=name) for route, view, name in _READ_BY_ALL),
    *(path(route, for_member(BOTH, between=True)(view), name=name) for route, view, name in _WRITTEN_BY_ALL),
    path("agree/", agreements.agree, name="agree"),
    path("adjust/", proposals.adjust, name="adjust"),
    path("proposals/closest/", proposals.closest_again, name="closest"),
    path("proposals/swap/", proposals.swap, name="swap"),
    path("proposals/<int:proposal>/", proposals.answer, name="answer"),
]
organiser = [
    *(path(route, for_organiser()(view), name=name) for route, view, name in _READ_BY_ALL),
    *(path(route, for_organiser(BOTH)(view), name=name) for route, view, name in _WRITTEN_BY_ALL),
    path("terms/", terms.terms, name="terms"),
    path("proposals/<int:proposal>/withdraw/", proposals.withdraw, name="withdraw"),
    path("proposals/<int:proposal>/effect/", proposals.impose, name="impose"),
    path("deposit/edit/", deposit.enter, name="enter-deposit"),
    path("furniture/", deposit.furniture, name="furniture"),
]
