"""A house over time: dated changes, statements and the timeline."""

from datetime import date
from typing import Any

from django.http import HttpResponse
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse
from rest_framework.request import Request
from rest_framework.response import Response

from rentsplit.formats.answers import share_answer
from rentsplit.formats.statements import statement_answer, stint_answer
from rentsplit.houses.access import links
from rentsplit.houses.models import Member
from rentsplit.houses.timeline import statements
from rentsplit.houses.timeline.changes import Made, Outlook, make_change, take_back, take_room, weigh_change
from rentsplit.houses.timeline.stints import span_until, timeline_of
from rentsplit.houses.timeline.vacancies import vacancies_of
from rentsplit.problem.reading import read_values
from rentsplit.responses.context import absolute
from rentsplit.responses.downloads import statement_attachment
from rentsplit.tenancy.schema import ChangeInput, DayInput, MoveInput
from rentsplit.tenancy.statements import Statement
from rentsplit.wording import tenancy as words

from ..callers import AsMember, Caller, Role
from ..parsing import read_body
from ..repeats import KEY, KEY_REUSED, once, repeatable
from ..rounds.results import CSV
from ..routes import Route, operation, show
from ..serializers.errors import Error
from . import serializers as shapes

TAG = "Over time"
EITHER = (Role.ORGANISER, Role.PERSONAL)
_NOT_YET = "`no_result`: no split stands. `no_first_day`: the set-up needs a `first_day`. `no_rooms`: there are none."
_CANNOT_CHANGE = (
    f"{_NOT_YET} `round_open`: wait for the new round, or cancel it. `proposal_open`: another is open. "
    "`change_needed`: the change that this would correct has to stay. `too_many_changes`: take one back."
)
_DAY = OpenApiParameter("day", date, description="Any day of the period. Default: today, or the nearest that there is.")
_BAD_DAY = OpenApiResponse(Error, "The house, or the reader, has no such day.")
_CHANGE_ID = OpenApiParameter(
    "change", {"type": "integer", "minimum": 0}, OpenApiParameter.PATH, description="The change's `id`."
)


class Changes(Route):
    @operation(
        TAG,
        "make_change",
        {201: shapes.MadeChange},
        token=Role.ORGANISER,
        body=ChangeInput,
        parameters=[KEY],
        conflicts=f"{_CANNOT_CHANGE} {KEY_REUSED}",
        counts="check",
    )
    @repeatable
    def post(self, request: Request, caller: Caller) -> Response:
        """Change something from a day on.

        Nobody bids. `leave`, `move` and `bills` stand at once, and so does `arrive` if nobody else's rent changes. The
        others are proposals to those who live there on that day. A second `leave` for one person corrects the first.
        """
        values = read_body(request, ChangeInput, caller.state.setup)
        house = caller.state.house
        return once(request, lambda: (house, _made(request, make_change(house, values))))


class ChangePreview(Route):
    @operation(
        TAG,
        "preview_change",
        {200: shapes.ChangeOutlook},
        token=Role.ORGANISER,
        body=ChangeInput,
        conflicts=_CANNOT_CHANGE,
        counts="check",
    )
    def post(self, request: Request, caller: Caller) -> Response:
        """Preview a change.

        The shares before and after, and whether it alters a past statement. Nothing is stored.
        """
        values = read_body(request, ChangeInput, caller.state.setup)
        return show(shapes.ChangeOutlook, _outlook(weigh_change(caller.state, values)))


class OneChange(Route):
    @operation(
        TAG,
        "take_back_change",
        {204: None},
        token=Role.ORGANISER,
        conflicts="`no_change`: it does not stand. `change_needed`: something later rests on it. `round_open`.",
        parameters=[_CHANGE_ID],
        counts="check",
    )
    def delete(self, request: Request, caller: Caller, change: int) -> Response:
        """Take a change back.

        Every statement is then as if it had never been made. The history keeps both steps.
        """
        take_back(caller.state.house, change)
        return Response(status=204)


class OwnMove(Route):
    @operation(
        TAG,
        "take_room",
        {201: shapes.MadeChange},
        token=Role.PERSONAL,
        body=MoveInput,
        conflicts=_CANNOT_CHANGE,
        counts="check",
    )
    def post(self, request: Request, caller: AsMember) -> Response:
        """Take a vacant room.

        At its rent, which frees your own. It stands at once.
        """
        return _made(request, take_room(caller.member, read_body(request, MoveInput, caller.state.setup)))


class OneStatement(Route):
    ended_too = True

    @operation(
        TAG,
        "read_statement",
        {200: shapes.Statement, 400: _BAD_DAY},
        token=EITHER,
        conflicts=_NOT_YET,
        parameters=[_DAY],
    )
    def get(self, request: Request, caller: Caller) -> Response:
        """Read a period's statement.

        Who owes what and why, by days. Somebody who has left gets their own line, up to their last period.
        """
        statement = _statement(request, caller)
        message = words.statement_message(statement, caller.state.setup, statement.currency.plain, date.isoformat)
        return show(shapes.Statement, {**statement_answer(statement), "message": message})


class StatementCsv(Route):
    ended_too = True

    @operation(TAG, "export_statement", {**CSV, 400: _BAD_DAY}, token=EITHER, conflicts=_NOT_YET, parameters=[_DAY])
    def get(self, request: Request, caller: Caller) -> HttpResponse:
        """Download a period's statement.

        A row for each person, and a column for each bill.
        """
        return statement_attachment(_statement(request, caller))


class Timeline(Route):
    ended_too = True

    @operation(
        TAG,
        "read_timeline",
        {200: shapes.Timeline, 400: OpenApiResponse(Error, "`day` is no date.")},
        token=EITHER,
        conflicts=_NOT_YET,
        parameters=[OpenApiParameter("day", date, description="The last day to show: an answer's `earlier`.")],
        counts="check",
    )
    def get(self, request: Request, caller: Caller) -> Response:
        """Read who lived where.

        With the dated changes, and the rooms that are free. A long tenancy comes in pages, the latest first, and
        stints are cut to the page. Somebody who has left gets their own stints alone.
        """
        state, plain = caller.state, caller.state.currency.plain
        span = span_until(state, _day(request), reader_of(caller))
        people = [
            {"person": person.name, "stints": [stint_answer(stint) for stint in stints]}
            for person, stints in timeline_of(state, span, reader_of(caller))
        ]
        page = {"people": people, "earlier": span.earlier}
        if isinstance(caller, AsMember) and caller.member.ended:
            return show(shapes.Timeline, {**page, "changes": [], "vacancies": []})
        changes = [
            {**vars(row), "first_day": row.day, "text": words.told(row.read(), room, plain, date.isoformat)}
            for row, room in statements.changes_of(state, day__range=span.days)
        ]
        vacancies = [
            {
                "room": one.room,
                "rent": one.share.rent,
                "first_day": one.first_day,
                "advert": words.advert(
                    one.split.setup, one.share, one.first_day, plain, date.isoformat, bills=one.has_bills
                ),
                "empty_day": [{"person": person.name, "amount": cost} for person, cost in one.empty_day],
            }
            for one in vacancies_of(state)
        ]
        return show(shapes.Timeline, {**page, "changes": changes, "vacancies": vacancies}, state.currency)


def reader_of(caller: Caller) -> Member | None:
    return caller.member if isinstance(caller, AsMember) else None


def _day(request: Request) -> date | None:
    return read_values(DayInput, {"day": request.query_params.get("day")}).get("day")


def _statement(request: Request, caller: Caller) -> Statement:
    return statements.statement_for(caller.state, _day(request), reader_of(caller))


def _outlook(outlook: Outlook) -> dict[str, Any]:
    shares = {
        name: [share_answer(split, place) for place in range(len(split.shares))]
        for name, split in (("before", outlook.before), ("after", outlook.after))
    }
    text = words.told(outlook.change, outlook.room, outlook.after.setup.currency.plain, date.isoformat)
    return {**vars(outlook), **shares, "text": text}


def _made(request: Request, made: Made) -> Response:
    link = {"token": made.token, "url": absolute(request, links.personal(made.token))} if made.token else {}
    data = {**_outlook(made.outlook), **link, "id": made.row.pk, "proposal": made.row.proposal_id}
    return show(shapes.MadeChange, data, status=201)
