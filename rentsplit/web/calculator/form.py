"""The calculator's form. It is a source of bids plus the set-up form's options, which make one solve/ body."""

from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from rentsplit.formats import tables
from rentsplit.money.amounts import period_of
from rentsplit.money.currency import Currency
from rentsplit.money.errors import quote
from rentsplit.problem.errors import BadInput
from rentsplit.problem.examples import Example
from rentsplit.problem.types import Bid, Setup
from rentsplit.responses.locale import writer
from rentsplit.splits.intake import read_problem

from ..currencies import local_currency
from ..forms.options import OptionsForm, typed_options
from ..forms.rows import IN_A_ROW, Row, flatten
from ..forms.uploads import file_of
from ..setup.remarks import floor_remark, remarks
from . import sheet, understanding

_FIELD_OF_SOURCE = {"grid": sheet.FIELD, "paste": "table", "file": "file"}
_OF_THE_TABLE = ("table", "people", "rooms", "extras", "columns", "rows", "encoding", "first_day", "last_day")

Body = dict[str, Any]


@dataclass(frozen=True, repr=False)
class Reading:
    """The form as it was understood."""

    body: Body
    setup: Setup
    bids: tuple[Bid, ...]
    notes: tuple[str, ...]


class CalculatorForm(OptionsForm):
    examined: tables.Reading | None = None  # what `read` made of a pasted or uploaded table

    @classmethod
    def starting(cls, example: Example | None) -> "CalculatorForm":
        typed = {"currency": local_currency()}
        if example is None:
            return cls(typed | flatten("p", [{"name": ""}] * 3) | flatten("c", [{"name": ""}] * 3))
        return cls(typed).in_the_grid(*read_problem({**example.body, **typed}))

    def in_the_grid(self, setup: Setup, bids: tuple[Bid, ...]) -> "CalculatorForm":
        kept = {name: text for name, text in self.typed.items() if not name.startswith(("p.", "c."))}
        options = typed_options(setup) | {"allow_negative": self.text("allow_negative")}
        return CalculatorForm(kept | options | sheet.typed_grid(setup, bids))

    @property
    def source(self) -> str:
        return self.text("source") if self.text("source") in _FIELD_OF_SOURCE else "grid"

    @property
    def source_field(self) -> str:
        return _FIELD_OF_SOURCE[self.source]

    @property
    def has_rooms(self) -> bool:
        if self.source == "grid":
            return "room" in map(sheet.kind_of, sheet.strips(self, "c"))
        roles = {part.role for part in (*self.examined.columns, *self.examined.rows)} if self.examined else set()
        return tables.Kind.ROOM in roles or not roles & {tables.Kind.EXTRA, tables.Kind.CHORE}

    @property
    def cells(self) -> bytes | str | None:
        """The pasted text or the uploaded file, if the bids come from one."""
        return {"paste": self.typed.get("table", ""), "file": file_of(self)}.get(self.source)

    def people(self) -> list[Row]:
        return sheet.filled(self)[0] if self.source == "grid" else []

    def read(self) -> Reading | None:
        """None if there are errors."""
        if (currency := self.currency) is None:
            self.complain("currency", _("Choose a currency."))
            return None
        for name in self.amount_names():
            self.plain(name)
        body: Body = {}
        try:
            table = self._table(currency)
            if self.errors:
                return None
            body = self.options(len(table.people), len(table.extras)) | table.body()
            rooms = body["rooms"]
            body["rooms"] = self.with_floor(rooms)
            setup, bids = read_problem(body)
            notes = [*(self.examined.notes if self.examined else ())]
            notes += [said for field, said in remarks(setup).items() if self._unmeant(field)]
            if table.rent_from_sums:
                notes.append(table.rent_note(writer(currency)))
            if self.suggest_floor(setup):
                body["rooms"] = self.with_floor(rooms)
                setup, bids = read_problem(body)
                notes.append(floor_remark(writer(currency)(self.peek("floor") or 0)))
        except BadInput as error:
            self.refuse_table(error, body)
            return None
        return Reading(body, setup, bids, tuple(notes))

    def _unmeant(self, field: str) -> bool:
        """The result itself names empty rooms, and a common part that was typed as 0 is meant."""
        return field == "rent" or (field == "common_rent" and self.peek(field) is None)

    def refuse_table(self, error: BadInput, body: Body) -> None:
        """Put complaints about the table, or the solve/ body made of it, beside their fields."""
        unreadable = set(self.errors)  # such a field is not missing as well
        for path, messages in error.errors.items():
            name, owner = self.source_field if path in _OF_THE_TABLE else path, ""
            if row := IN_A_ROW.fullmatch(path):
                name, owner = self.source_field, quote(body[row[1]][int(row[2])]["name"], 80)
                if self.source == "grid":
                    name = sheet.field_for(self, row[1], int(row[2]), row[3], row[4])
            for message in messages if name not in unreadable else ():
                self.complain(name, f"{owner}: {message}" if owner else message)

    def _table(self, currency: Currency) -> tables.Table:
        write, common = writer(currency), self.peek("common_rent") or 0
        if self.source == "grid":
            return sheet.read(self, currency).at_rent(self.rent, common, write)
        if self.cells is None:
            raise BadInput.at("file", _("Choose a file."))
        givens = tables.Givens(
            currency, write, self.rent, period_of(self.text("rent")), common, bool(self.text("flip"))
        )
        self.examined = understanding.examine(self, self.cells, givens)
        if self.examined.table is None:
            raise self.examined.error or BadInput({})
        return self.examined.table
