"""Entering, reading, editing and removing expenses and payments."""

from datetime import datetime
from typing import Any

from django.http import HttpResponse
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse
from rest_framework.request import Request

from rentsplit.formats.ledger import Line
from rentsplit.houses.ledger import entries, listing
from rentsplit.houses.ledger.balances import balances
from rentsplit.houses.models import Entry
from rentsplit.houses.state import HouseState
from rentsplit.responses.downloads import ledger_attachment
from rentsplit.tenancy.entries import ExpenseInput, PaymentInput, SearchInput, UndoInput

from ..callers import AsEither, Caller
from ..parsing import read_query
from ..repeats import Repeatable
from ..routes import Data, Route, operation
from . import serializers as shapes

TAG = "Money"
NOT_YET = "`no_result`: no split stands."
_ADDING = f"{NOT_YET} `too_many_entries`: the house has 25,000."
_ALTERING = "`changed`: its `revision` is another. `removed`: it must be put back first."
_CSV = OpenApiResponse(str, "A row for each entry, in UTF-8 with a byte-order mark.")


class MoneyRoute(Route):
    ended_too = True


class Expenses(MoneyRoute):
    @operation(TAG, "add_expense", {201: shapes.WholeEntry}, body=ExpenseInput, conflicts=_ADDING)
    def post(self, caller: AsEither, values: Data) -> Repeatable:
        """Add an expense.

        It is spread over its days among those who lived there, and follows later corrections of their dates.
        """
        return lambda: (caller.state.house, _whole(caller, entries.add_expense(caller.owner, values)))


class OneExpense(MoneyRoute):
    @operation(TAG, "edit_expense", {200: shapes.WholeEntry}, body=ExpenseInput, conflicts=_ALTERING)
    def put(self, caller: AsEither, entry: int, values: Data) -> Data:
        """Edit an expense.

        For its maker, its payer or the organiser. What is left out is cleared, but for `payer` and `day`.
        """
        return _edited(caller, entry, values, payment=False)


class Payments(MoneyRoute):
    @operation(TAG, "add_payment", {201: shapes.WholeEntry}, body=PaymentInput, conflicts=_ADDING)
    def post(self, caller: AsEither, values: Data) -> Repeatable:
        """Record a payment.

        For either party, also one who has left, or the organiser.
        """
        return lambda: (caller.state.house, _whole(caller, entries.add_payment(caller.owner, values)))


class OnePayment(MoneyRoute):
    @operation(TAG, "edit_payment", {200: shapes.WholeEntry}, body=PaymentInput, conflicts=_ALTERING)
    def put(self, caller: AsEither, entry: int, values: Data) -> Data:
        """Edit a payment."""
        return _edited(caller, entry, values, payment=True)


class Entries(MoneyRoute):
    @operation(
        TAG,
        "list_entries",
        {200: shapes.Entries, 400: "`q` is too long, or `before` is not from an answer."},
        conflicts=NOT_YET,
        parameters=[
            OpenApiParameter("q", str, description="Words of its name, whoever paid or was paid, or its amount."),
            OpenApiParameter("before", str, description="An answer's `before`."),
        ],
    )
    def get(self, request: Request, caller: AsEither) -> Data:
        """List and search the entries.

        With the rents and fixed bills that a housemate pays for all, a week ahead. A leaver gets their own.
        """
        state, reader = caller.state, caller.owner
        asked = read_query(request, SearchInput)
        page = listing.page(
            state, reader, balances(state, reader=reader).dues, asked.get("q", ""), asked.get("before", "")
        )
        return {"entries": [_line(state, line) for line in page.lines], "before": page.before}


class EntriesCsv(MoneyRoute):
    @operation(TAG, "export_entries", {(200, "text/csv"): _CSV}, conflicts=NOT_YET, counts="check")
    def get(self, caller: AsEither) -> HttpResponse:
        """Download all entries.

        Each person's column adds up to their balance a week ahead.
        """
        return ledger_attachment(caller.state, caller.owner)


class OneEntry(MoneyRoute):
    @operation(TAG, "read_entry", {200: shapes.WholeEntry})
    def get(self, caller: AsEither, entry: int) -> Data:
        """Read an expense or a payment."""
        return _whole(caller, entries.entry_for(caller.state.house, caller.owner, entry))

    @operation(TAG, "remove_entry", conflicts=NOT_YET)
    def delete(self, caller: AsEither, entry: int) -> None:
        """Remove an expense or a payment.

        It stays in the list, marked, and can be put back.
        """
        entries.remove_entry(caller.owner, entry)


class Undo(MoneyRoute):
    @operation(
        TAG,
        "undo_entry",
        {200: shapes.WholeEntry},
        body=UndoInput,
        conflicts="`changed`: its `revision` is another. `nothing_to_undo`. `no_longer_fits` who lives there.",
    )
    def post(self, caller: AsEither, entry: int, values: Data) -> Data:
        """Undo an edit or a removal.

        The entry becomes what it was before the last thing that was done to it.
        """
        return _whole(caller, entries.undo(caller.owner, entry, values.get("revision")))


def _edited(caller: Caller, entry: int, values: Data, *, payment: bool) -> Data:
    if bool(entries.entry_for(caller.state.house, caller.owner, entry).payee_id) != payment:
        raise entries.NoSuchEntry
    return _whole(caller, entries.edit_entry(caller.owner, entry, values))


def _whole(caller: Caller, entry: Entry) -> Data:
    state = caller.state
    return _line(state, listing.lines_of(state, caller.owner, [entry])[0]) | {
        "by": entry.by,
        "working": [
            {**vars(run), "people": _parts(state, run.parts)} for run in listing.working(state, caller.owner, entry)
        ],
        "edits": [{**one, "by": one["by"] or None, "at": datetime.fromisoformat(one["at"])} for one in entry.edits],
        "revision": entry.revision,
    }


def _line(state: HouseState, line: Line) -> Data:
    return line._asdict() | {
        "id": line.id if line.id > 0 else None,
        "payer": state.names[line.payer],
        "to": state.names.get(line.payee or 0),
        "parts": _parts(state, line.parts),
        "entered_by": state.names.get(line.maker or 0),
    }


def _parts(state: HouseState, parts: Any) -> list[Data]:
    return [{"person": state.names[member], "amount": part} for member, part in parts.items()]
