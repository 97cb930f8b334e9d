"""What can be shown only once everyone has opened their bids."""

from collections.abc import Sequence

from django.utils.translation import gettext as _
from rest_framework.response import Response

from rentsplit.formats.answers import answer
from rentsplit.houses.errors import WrongMoment
from rentsplit.houses.rounds.bidding import set_bid_open
from rentsplit.houses.rounds.bids import books, opened_books
from rentsplit.problem.types import Bid
from rentsplit.splits.split import Split
from rentsplit.wording.books import open_books

from ..callers import AsMember
from ..routes import Data, Route, operation, show
from ..serializers.books import OpenedInput, Openness, Views

TAG = "Open books"


class Switch(Route):
    @operation(TAG, "read_openness", {200: Openness})
    def get(self, caller: AsMember) -> Data:
        """See how many have opened their bids.

        A count, and your own choice.
        """
        return _openness(caller)

    @operation(
        TAG,
        "open_bid",
        {200: Openness},
        body=OpenedInput,
        conflicts="`no_result`: no split stands. `disowned`: your link was reset after the bid was made. "
        "`not_all_bid`: the split did not come from everyone's bids.",
    )
    def put(self, caller: AsMember, values: Data) -> Data:
        """Open your bid, or seal it again.

        It holds for this round. Nobody sees your bid until everyone has opened theirs, and budgets stay sealed.
        """
        set_bid_open(caller.member, values["opened"])
        return _openness(caller)


class HouseViews(Route):
    @operation(
        TAG, "read_open_books", {200: Views}, conflicts="`sealed`: not everyone has opened theirs.", counts="solve"
    )
    def get(self, caller: AsMember) -> Response:
        """Read the open books.

        Who thinks what of whose deal, the mediation step by step, all rules side by side, each share's range of
        rents, and what lying could have gained.
        """
        if (opened := opened_books(caller.state, caller.member)) is None:
            raise WrongMoment(
                "sealed", _("Bids are shown only to those who bid, once there is a result and all have opened theirs.")
            )
        split, bids = opened
        return show_views(split, bids, answer(split), budgets_sealed=True)


def show_views(split: Split, bids: Sequence[Bid], written: Data, *, budgets_sealed: bool) -> Response:
    currency, shares = split.setup.currency, written["shares"]
    views = open_books(split, bids, currency.plain, budgets_sealed=budgets_sealed)
    data = {
        "split": written,
        # A view that is left out has no rows.
        "opinions": [share | vars(row) for share, row in zip(shares, views.opinions.rows, strict=False)],
        "ranges": [share | vars(row) for share, row in zip(shares, views.ranges.rows, strict=False)],
        "steps": views.steps.rows,
        "rules": [{**vars(row), "split": row.split and answer(row.split)} for row in views.rules.rows],
        "gains": views.gains.rows,
        "linking": views.linking.rows,
        "discounts": views.discounts.rows,
        "average": views.average.rows,
        "lies": views.lies.rows,
        "notes": {name: view.notes for name, view in vars(views).items()},
    }
    return show(Views, data, currency)


def _openness(caller: AsMember) -> Data:
    opening = books(caller.state)
    return {
        "opened": caller.member.pk in opening.opened,
        "opened_by": len(opening.opened),
        "people": opening.people,
        "open": opening.open,
        "possible": opening.possible,
    }
