"""Entering, reading, editing and removing expenses and payments."""

from collections.abc import Callable
from datetime import datetime
from typing import Any

from django.http import HttpResponse
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse
from rest_framework.request import Request
from rest_framework.response import Response

from rentsplit.formats.ledger import Line
from rentsplit.houses.ledger import entries, listing
from rentsplit.houses.ledger.balances import balances
from rentsplit.houses.models import Entry
from rentsplit.houses.state import HouseState
from rentsplit.problem.fields import Input
from rentsplit.problem.reading import read_values
from rentsplit.responses.downloads import ledger_attachment
from rentsplit.tenancy.entries import ExpenseInput, PaymentInput, SearchInput, UndoInput

from ..callers import Caller
from ..parsing import read_body
from ..repeats import KEY, KEY_REUSED, once, repeatable
from ..routes import Route, operation, show
from ..serializers.errors import Error
from ..timeline.statements import EITHER
from . import serializers as shapes

TAG = "Money"
NOT_YET = "`no_result`: no split stands."
_ADDING: dict[str, Any] = {
    "token": EITHER,
    "parameters": [KEY],
    "conflicts": f"{NOT_YET} `too_many_entries`: the house has 25,000. {KEY_REUSED}",
}
_ALTERING: dict[str, Any] = {
    "token": EITHER,
    "conflicts": "`changed`: its `revision` is another. `removed`: it must be put back first.",
}
_CSV = OpenApiResponse(str, "A row for each entry, in UTF-8 with a byte-order mark.")


class MoneyRoute(Route):
    ended_too = True


class Expenses(MoneyRoute):
    @operation(TAG, "add_expense", {201: shapes.WholeEntry}, body=ExpenseInput, **_ADDING)
    @repeatable
    def post(self, request: Request, caller: Caller) -> Response:
        """Add an expense.

        It is spread over its days among those who lived there, and follows later corrections of their dates.
        """
        return _added(request, caller, ExpenseInput, entries.add_expense)


class OneExpense(MoneyRoute):
    @operation(TAG, "edit_expense", {200: shapes.WholeEntry}, body=ExpenseInput, **_ALTERING)
    def put(self, request: Request, caller: Caller, entry: int) -> Response:
        """Edit an expense.

        For its maker, its payer or the organiser. What is left out is cleared, but for `payer` and `day`.
        """
        return _edited(request, caller, ExpenseInput, entry)


class Payments(MoneyRoute):
    @operation(TAG, "add_payment", {201: shapes.WholeEntry}, body=PaymentInput, **_ADDING)
    @repeatable
    def post(self, request: Request, caller: Caller) -> Response:
        """Record a payment.

        For either party, also one who has left, or the organiser.
        """
        return _added(request, caller, PaymentInput, entries.add_payment)


class OnePayment(MoneyRoute):
    @operation(TAG, "edit_payment", {200: shapes.WholeEntry}, body=PaymentInput, **_ALTERING)
    def put(self, request: Request, caller: Caller, entry: int) -> Response:
        """Edit a payment."""
        return _edited(request, caller, PaymentInput, entry)


class Entries(MoneyRoute):
    @operation(
        TAG,
        "list_entries",
        {200: shapes.Entries, 400: OpenApiResponse(Error, "`q` is too long, or `before` is not from an answer.")},
        token=EITHER,
        conflicts=NOT_YET,
        parameters=[
            OpenApiParameter("q", str, description="Words of its name, whoever paid or was paid, or its amount."),
            OpenApiParameter("before", str, description="An answer's `before`."),
        ],
    )
    def get(self, request: Request, caller: Caller) -> Response:
        """List and search the entries.

        With the rents and fixed bills that a housemate pays for all, a week ahead. A leaver gets their own.
        """
        state, reader = caller.state, caller.owner
        asked = read_values(SearchInput, {name: request.query_params.get(name) for name in ("q", "before")})
        page = listing.page(
            state, reader, balances(state, reader=reader).dues, asked.get("q", ""), asked.get("before", "")
        )
        found = {"entries": [_line(state, line) for line in page.lines], "before": page.before}
        return show(shapes.Entries, found, state.currency)


class EntriesCsv(MoneyRoute):
    @operation(TAG, "export_entries", {(200, "text/csv"): _CSV}, token=EITHER, conflicts=NOT_YET, counts="check")
    def get(self, request: Request, caller: Caller) -> HttpResponse:
        """Download all entries.

        Each person's column adds up to their balance a week ahead.
        """
        return ledger_attachment(caller.state, caller.owner)


class OneEntry(MoneyRoute):
    @operation(TAG, "read_entry", {200: shapes.WholeEntry}, token=EITHER)
    def get(self, request: Request, caller: Caller, entry: int) -> Response:
        """Read an expense or a payment."""
        return _whole(caller, entries.entry_for(caller.state.house, caller.owner, entry))

    @operation(TAG, "remove_entry", {204: None}, token=EITHER, conflicts=NOT_YET)
    def delete(self, request: Request, caller: Caller, entry: int) -> Response:
        """Remove an expense or a payment.

        It stays in the list, marked, and can be put back.
        """
        entries.remove_entry(caller.owner, entry)
        return Response(status=204)


class Undo(MoneyRoute):
    @operation(
        TAG,
        "undo_entry",
        {200: shapes.WholeEntry},
        token=EITHER,
        body=UndoInput,
        conflicts="`changed`: its `revision` is another. `nothing_to_undo`. `no_longer_fits` who lives there.",
    )
    def post(self, request: Request, caller: Caller, entry: int) -> Response:
        """Undo an edit or a removal.

        The entry becomes what it was before the last thing that was done to it.
        """
        return _whole(caller, entries.undo(caller.owner, entry, read_body(request, UndoInput).get("revision")))


def _added(request: Request, caller: Caller, shape: type[Input], add: Callable[..., Entry]) -> Response:
    values = read_body(request, shape, caller.state.setup)
    return once(request, lambda: (caller.state.house, _whole(caller, add(caller.owner, values), 201)))


def _edited(request: Request, caller: Caller, shape: type[Input], entry: int) -> Response:
    values = read_body(request, shape, caller.state.setup)
    if bool(entries.entry_for(caller.state.house, caller.owner, entry).payee_id) != (shape is PaymentInput):
        raise entries.NoSuchEntry
    return _whole(caller, entries.edit_entry(caller.owner, entry, values))


def _whole(caller: Caller, entry: Entry, status: int = 200) -> Response:
    state = caller.state
    whole = _line(state, listing.lines_of(state, caller.owner, [entry])[0]) | {
        "by": entry.by,
        "working": [
            {**vars(run), "people": _parts(state, run.parts)} for run in listing.working(state, caller.owner, entry)
        ],
        "edits": [{**one, "by": one["by"] or None, "at": datetime.fromisoformat(one["at"])} for one in entry.edits],
        "revision": entry.revision,
    }
    return show(shapes.WholeEntry, whole, state.currency, status)


def _line(state: HouseState, line: Line) -> dict[str, Any]:
    return line._asdict() | {
        "id": line.id if line.id > 0 else None,
        "payer": state.names[line.payer],
        "to": state.names.get(line.payee or 0),
        "parts": _parts(state, line.parts),
        "entered_by": state.names.get(line.maker or 0),
    }


def _parts(state: HouseState, parts: Any) -> list[dict[str, Any]]:
    return [{"person": state.names[member], "amount": part} for member, part in parts.items()]
