"""The feed of a house's events, for bots."""

from django.utils.http import parse_etags
from django.utils.translation import get_language
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse
from rest_framework.request import Request
from rest_framework.response import Response

from rentsplit.houses.events.feed import feed
from rentsplit.infra.long_poll import MOST_SECONDS, hold_if_asked

from ..callers import Caller
from ..parsing import read_query
from ..routes import Route, operation, show
from .serializers import PAGE, Feed, FeedInput

_ANSWERS = {
    200: Feed,
    304: OpenApiResponse(None, "Nothing has happened since that `ETag`. There is no body."),
    400: "`after` or `limit` is no whole number, or is out of range.",
}
_PARAMETERS = [
    OpenApiParameter("after", {"type": "integer", "minimum": 0}, description="An event's `id`. Default: the start."),
    OpenApiParameter(
        "limit", {"type": "integer", "minimum": 1, "maximum": PAGE}, description=f"Events in a page. Default: {PAGE}."
    ),
    OpenApiParameter("If-None-Match", str, OpenApiParameter.HEADER, description="The `ETag` of your last answer."),
    OpenApiParameter(
        "Prefer",
        str,
        OpenApiParameter.HEADER,
        description=f"`wait={MOST_SECONDS}` asks us to hold back a 304 for up to so many seconds, in case news comes.",
    ),
    OpenApiParameter("ETag", str, OpenApiParameter.HEADER, required=True, response=[200, 304]),
]


class Events(Route):
    @operation("Events", "read_events", _ANSWERS, parameters=_PARAMETERS)
    def get(self, request: Request, caller: Caller) -> Response:
        """Read what has happened.

        Every event after a given one, oldest first. To follow a house, send each answer's `last` as `after` and its
        `ETag` as `If-None-Match`. Ask again at once while `more` is true, and otherwise every few seconds.
        """
        house, inside = caller.state.house, caller.inside
        asked = read_query(request, FeedInput)
        after, most = asked.get("after", 0), asked.get("limit", PAGE)
        moment = f'"{house.last_event}.'
        etag = f'{moment}{after}.{most}.{get_language()}.{inside:d}"'
        held = [tag.removeprefix("W/") for tag in parse_etags(request.headers.get("If-None-Match", ""))]
        # Whoever has read to the end holds the tag of the page before, which names the same moment.
        unchanged = etag in held or (house.last_event <= after and any(tag.startswith(moment) for tag in held))
        if unchanged:
            hold_if_asked(request, house.public_id, house.last_event)
        response = Response(status=304) if unchanged else show(Feed, feed(house, after, most, inside=inside))
        response["ETag"] = etag
        return response
