"""Statements, and who lived where."""

from datetime import date

from django.http import HttpResponse
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse
from rest_framework.request import Request

from rentsplit.formats.statements import statement_answer, stint_answer
from rentsplit.houses.access.roles import as_member, organises
from rentsplit.houses.models import Member
from rentsplit.houses.timeline import statements
from rentsplit.houses.timeline.proposals import waiting
from rentsplit.houses.timeline.stints import changes_in, span_until, stints_in
from rentsplit.houses.timeline.vacancies import vacancies_of
from rentsplit.responses.downloads import calendar_attachment, statement_attachment
from rentsplit.tenancy.changes import Words
from rentsplit.tenancy.periods import START
from rentsplit.tenancy.schema import DayInput
from rentsplit.tenancy.statements import Statement
from rentsplit.wording import tenancy as words

from ..callers import AsEither, Caller
from ..parsing import read_query
from ..rounds.results import CSV
from ..routes import Data, Route, operation
from . import serializers as shapes

TAG = "Over time"
NOT_YET = "`no_result`: no split stands. `no_first_day`: the set-up needs a `first_day`. `no_rooms`: there are none."
_DAY = OpenApiParameter("day", date, description="Any day of the period. Default: today, or the nearest that there is.")
_BAD_DAY = "The house, or the reader, has no such day."


class OneStatement(Route):
    ended_too = True

    @operation(TAG, "read_statement", {200: shapes.Statement, 400: _BAD_DAY}, conflicts=NOT_YET, parameters=[_DAY])
    def get(self, request: Request, caller: AsEither) -> Data:
        """Read a period's statement.

        Who owes what and why, by days. Somebody who has left gets their own line, up to their last period.
        """
        statement = _statement(request, caller)
        message = words.statement_message(statement, caller.setup, statement.currency.plain, date.isoformat)
        return {**statement_answer(statement), "message": message}


class StatementCsv(Route):
    ended_too = True

    @operation(TAG, "export_statement", {**CSV, 400: _BAD_DAY}, conflicts=NOT_YET, parameters=[_DAY])
    def get(self, request: Request, caller: AsEither) -> HttpResponse:
        """Download a period's statement.

        A row for each person, and a column for each bill.
        """
        return statement_attachment(_statement(request, caller))


class DueDays(Route):
    @operation(
        TAG,
        "export_due_days",
        {(200, "text/calendar"): OpenApiResponse(str, "An iCalendar file.")},
        conflicts=f"{NOT_YET} `no_due_day`: none is still to come.",
    )
    def get(self, caller: AsEither) -> HttpResponse:
        """Download the due days.

        For a calendar: from today until the house ends or the reader leaves, without amounts.
        """
        return calendar_attachment(caller.state, as_member(caller.owner))


class Timeline(Route):
    ended_too = True

    @operation(
        TAG,
        "read_timeline",
        {200: shapes.Timeline, 400: "`day` is no date."},
        conflicts=NOT_YET,
        parameters=[OpenApiParameter("day", date, description="The last day to show: an answer's `earlier`.")],
        counts="check",
    )
    def get(self, request: Request, caller: AsEither) -> Data:
        """Read who lived where.

        With the dated changes, and the rooms that are free. A long tenancy comes in pages, the latest first, and
        stints are cut to the page. Somebody who has left gets their own stints alone.
        """
        state, plain = caller.state, caller.state.currency.plain
        span = span_until(state, _day(request), reader_of(caller))
        people = [
            {"person": person.name, "stints": [stint_answer(stint) for stint in stints]}
            for person, stints in stints_in(state, span, reader_of(caller))
        ]
        page = {"people": people, "earlier": span.earlier}
        if not caller.inside:
            return {**page, "changes": [], "vacancies": []}
        said, now = Words(plain, date.isoformat), waiting(state)
        proposed = [now.outlook.change] if now and not now.proposal.takes_back and not now.proposal.sealed else []
        changes = [
            {"id": one.id, "kind": one.kind, "first_day": one.day, "text": one.sentence(said), "stands": stands}
            for stands, found in ((True, changes_in(state, span)), (False, proposed))
            for one in found
            if one.day != START and one.day in span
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
        return {**page, "changes": changes, "vacancies": vacancies}


def reader_of(caller: Caller) -> Member | None:
    return None if organises(caller.owner) else as_member(caller.owner)


def _day(request: Request) -> date | None:
    return read_query(request, DayInput).get("day")


def _statement(request: Request, caller: Caller) -> Statement:
    return statements.statement_for(caller.state, _day(request), reader_of(caller))
