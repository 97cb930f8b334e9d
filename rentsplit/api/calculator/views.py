"""What the one-table calculator does besides solving."""

import base64
from collections.abc import Mapping
from typing import Any

from django.http import HttpResponse
from django.utils.translation import gettext as _
from rest_framework.request import Request
from rest_framework.response import Response

from rentsplit.formats.answers import answer
from rentsplit.formats.tables import Givens, examine
from rentsplit.houses.setup.founding import create_solved_house
from rentsplit.infra import throttle
from rentsplit.money.currency import Currency
from rentsplit.problem.errors import BadInput
from rentsplit.problem.examples import EXAMPLES
from rentsplit.problem.reading import DEFAULT_CURRENCY
from rentsplit.problem.schema import ProblemInput
from rentsplit.responses.downloads import attachment
from rentsplit.splits.audit import read_split
from rentsplit.splits.intake import read_problem
from rentsplit.wording.audit import check

from ..parsing import body_of
from ..repeats import Repeatable
from ..rounds.books import show_views
from ..rounds.results import CSV
from ..routes import Data, Route, operation, show
from ..serializers.books import Views
from ..serializers.errors import NoSplitButClosest
from ..serializers.houses import NewHouse
from ..setup.views import founded
from .serializers import Check, CheckInput, Example
from .solving import TAG, solved
from .table_serializers import Table, TableInput


class Books(Route):
    @operation(
        TAG, "solve_with_open_books", {200: Views}, body=ProblemInput, no_split=NoSplitButClosest, counts="solve"
    )
    def post(self, request: Request) -> Response:
        """Split a rent, with open books.

        The body is that of `solve/`. The answer adds who thinks what of whose deal, the mediation step by step, all
        rules side by side, each share's range of rents, and what lying could have gained.
        """
        split, bids = solved(request)
        return show_views(split, bids, answer(split, bids), budgets_sealed=False)


class Csv(Route):
    @operation(TAG, "solve_to_csv", CSV, body=ProblemInput, no_split=NoSplitButClosest, counts="solve")
    def post(self, request: Request) -> HttpResponse:
        """Split a rent, as CSV.

        The body is that of `solve/`.
        """
        split, _bids = solved(request)
        return attachment(split, "csv")


class Checker(Route):
    @operation(TAG, "check_split", {200: Check}, body=CheckInput, counts="solve")
    def post(self, request: Request) -> Response:
        """Check a split that a house has.

        The body is that of `solve/`, plus `shares`. The answer names who would swap, and says whether other rents
        could stop it.
        """
        setup, bids = read_problem(body_of(request), shape=CheckInput)
        found = check(read_split(setup, body_of(request)["shares"]), bids, setup.currency.plain)
        swaps = [
            {
                **vars(swap),
                "person": setup.people[swap.person].name,
                "other": None if swap.other is None else setup.people[swap.other].name,
                "room": None if swap.room is None else setup.rooms[swap.room].name,
                "text": line,
            }
            for swap, line in zip(found.swaps, found.lines, strict=True)
        ]
        data = {**vars(found), "swaps": swaps, "mended": found.mended and answer(found.mended)}
        return show(Check, data, setup.currency)


class TableReader(Route):
    @operation(TAG, "read_table", {200: Table}, body=TableInput, counts="solve")
    def post(self, values: Data) -> Response:
        """Read a table of bids.

        Turns pasted cells or a spreadsheet into a body for `solve/`. Amounts in the cells may be written as people
        type them, such as `1.200,50 €`. One that could mean two things is refused, and so is a table that leaves a
        question. `reading` shows what was understood, and with `preview` the questions and their answers.
        """
        currency = values.get("currency") or Currency.of(DEFAULT_CURRENCY)
        columns, rows = ({one["key"]: _role(one) for one in values.get(side, ())} for side in ("columns", "rows"))
        common = values.get("common_rent", 0)
        given = ("rent", "common_rent", "flip", "every_bid", "encoding", "percent", "accept")
        said = {name: values[name] for name in given if values.get(name) is not None}
        reading = examine(_source(values), Givens(currency, currency.plain, columns=columns, rows=rows, **said))
        if reading.error and not values.get("preview"):
            raise reading.error
        data = {
            "problem": reading.table
            and reading.table.body() | ({"common_rent": currency.plain(common)} if common else {}),
            "rent_from_sums": reading.rent_source == "sums",
            "notes": reading.notes,
            "reading": reading,
            "errors": reading.error.errors if reading.error else {},
        }
        return show(Table, data, currency)


class Save(Route):
    @operation(TAG, "save_as_house", {201: NewHouse}, body=ProblemInput, no_split=NoSplitButClosest, counts="solve")
    def post(self, request: Request) -> Repeatable:
        """Save a split as a house.

        The body is that of `solve/`. The house's first round has all its bids, and its history says that they were
        not made in private. Whoever claims a name can read the bid that was typed for it.
        """
        throttle.require(request, "create")
        split, bids = solved(request)
        throttle.spend(request, "create")
        return lambda: founded(request, create_solved_house(split.setup, bids))


class Examples(Route):
    @operation(TAG, "list_examples", {200: Example(many=True)})
    def get(self) -> list[Data]:
        """List the worked examples.

        Each holds a body for `solve/`.
        """
        return [{"id": id, "title": one.title, "story": one.story, "problem": one.body} for id, one in EXAMPLES.items()]


def _role(given: Mapping[str, Any]) -> str:
    return f"{given['beds']}-beds" if given.get("beds") and given["role"] == "room" else str(given["role"])


def _source(body: Mapping[str, Any]) -> str | bytes:
    table, file = body.get("table"), body.get("file")
    if file is None and table is not None:
        return table
    if file is None or table is not None:
        raise BadInput.at("table", _("Give either “table”, as text, or “file”, in Base64."))
    try:
        return base64.b64decode("".join(file.split()), validate=True)
    except ValueError:
        raise BadInput.at("file", _("Give the file’s bytes in Base64.")) from None
