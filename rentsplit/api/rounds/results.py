"""The split that stands: for anyone, as a file, and explained to one person."""

import re

from django.http import HttpResponse
from django.utils.translation import gettext as _
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse, PolymorphicProxySerializer
from rest_framework.request import Request
from rest_framework.response import Response

from rentsplit.formats.answers import share_answer
from rentsplit.houses.errors import Gone
from rentsplit.houses.models import Status
from rentsplit.houses.rounds.bids import bid_behind
from rentsplit.houses.rounds.lifecycle import retry_solving
from rentsplit.houses.state import HouseState
from rentsplit.houses.timeline.stints import OWN_SHARES_A_PAGE, past_of
from rentsplit.problem.errors import BadInput
from rentsplit.responses.downloads import attachment, picture_attachment
from rentsplit.splits.split import Split
from rentsplit.wording.explanation import explain

from .. import presenting
from ..callers import AsMember, Caller
from ..parsing import read_query
from ..routes import Data, Route, operation, show
from ..serializers.fields import Shape
from ..serializers.houses import History, InfeasibleResult, PageInput, PastShare, PendingResult, ReadyResult
from ..serializers.splits import OwnShare, SplitSerializer

TAG = "Results"
CSV = {(200, "text/csv"): OpenApiResponse(str, "A row for each person, in UTF-8 with a byte-order mark.")}
_SVG = {(200, "image/svg+xml"): OpenApiResponse(str, "A drawing that is 720 wide.")}
_NO_RESULT = "`no_result`: the present round has no split."
_BEFORE = OpenApiParameter("before", int, description="The `history_before` of the page before.")
_PAGE = OpenApiParameter(
    "page",
    {"type": "integer", "minimum": 1},
    description=f"Each has {OWN_SHARES_A_PAGE}, but for the last. Default: 1.",
)
_SHAPES: dict[str, type[Shape]] = {
    Status.READY.value: ReadyResult,
    Status.INFEASIBLE.value: InfeasibleResult,
    Status.COLLECTING.value: PendingResult,
}
_RESULT = PolymorphicProxySerializer("Result", list(_SHAPES.values()), resource_type_field_name=None)


class Result(Route):
    @operation(TAG, "read_result", {200: _RESULT})
    def get(self, caller: Caller) -> Response:
        """Read the result.

        `status` says which shape it has. After the last bid it is `solving` for a moment; ask again until it is
        `ready`, which adds the fields of `solve/`'s answer, or `infeasible`.
        """
        return _result(caller.state, inside=caller.inside)


class Older(Route):
    @operation(TAG, "read_history", {200: History, 400: "Bad `before`."}, parameters=[_BEFORE])
    def get(self, request: Request, caller: Caller) -> Data:
        """Read the history, page by page.

        The result holds the first page.
        """
        before = request.query_params.get("before")
        if before is not None and not re.fullmatch("[0-9]{1,18}", before):
            raise BadInput.at("before", _("Give the `history_before` of an earlier answer, or leave this out."))
        return presenting.history_page(caller.state, None if before is None else int(before), inside=caller.inside)


class Retry(Route):
    @operation(
        TAG, "retry_solving", {200: _RESULT}, conflicts="`nothing_to_retry`: no result is overdue.", counts="solve"
    )
    def post(self, caller: Caller) -> Response:
        """Try solving again.

        For a result with `can_retry`. The bids are the same, so anyone may ask.
        """
        retry_solving(caller.state.house)
        return _result(HouseState(caller.state.house))


class ResultCsv(Route):
    @operation(TAG, "export_csv", CSV, conflicts=_NO_RESULT)
    def get(self, caller: Caller) -> HttpResponse:
        """Download the split as CSV.

        A name that a spreadsheet would run as a formula gets a leading apostrophe.
        """
        return attachment(caller.state.require_result().split, "csv")


class ResultJson(Route):
    @operation(TAG, "export_json", {200: SplitSerializer}, conflicts=_NO_RESULT)
    def get(self, caller: Caller) -> HttpResponse:
        """Download the split as JSON.

        The file holds the answer of `solve/`.
        """
        return attachment(caller.state.require_result().split, "json")


class ResultPicture(Route):
    @operation(TAG, "export_picture", _SVG, conflicts=_NO_RESULT)
    def get(self, caller: Caller) -> HttpResponse:
        """Download the split as a picture.

        The drawn house, with its words and amounts as `Accept-Language` asks.
        """
        return picture_attachment(caller.state.require_result().split, caller.state.house)


class Explained(Route):
    @operation(TAG, "explain_share", {200: OwnShare}, conflicts=_NO_RESULT)
    def get(self, caller: AsMember) -> Response:
        """Read why your share is fair to you.

        Every share beside your own bid for it, and how you fare against an even split.
        """
        split = caller.state.require_result().split
        currency, person = split.setup.currency, place_in(split, caller)
        bid = bid_behind(caller.state.require_result(), caller.member)
        explanation = bid and explain(split, person, bid, currency.plain)
        return show(OwnShare, {"share": share_answer(split, person), "explanation": explanation}, currency)


class Past(Route):
    ended_too = True

    @operation(TAG, "read_past", {200: PastShare(many=True), 400: "Bad `page`."}, parameters=[_PAGE])
    def get(self, request: Request, caller: AsMember) -> list[Data]:
        """Read your own past.

        Each share that you have had, newest first. It stays open to somebody who has left the house.
        """
        page = read_query(request, PageInput).get("page", 1)
        return [
            {
                "share": share_answer(one.split, person),
                "currency": one.split.setup.currency.code,
                "since": one.last.at,
            }
            for one, person in past_of(caller.state, caller.member, page)
        ]


def place_in(split: Split, caller: AsMember) -> int:
    if (person := split.setup.index_of(caller.member.pk)) is None:
        raise Gone
    return person


def _result(state: HouseState, *, inside: bool = False) -> Response:
    return show(_SHAPES.get(state.status, PendingResult), presenting.result(state, inside=inside))
