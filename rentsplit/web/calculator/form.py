"""The calculator's form. It is a source of bids plus the set-up form's terms, which make one solve/ body."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.http import QueryDict
from django.utils.translation import gettext as _

from rentsplit.formats.tables import Table, read_table
from rentsplit.money.currency import Currency
from rentsplit.money.errors import BadValue, quote
from rentsplit.problem.errors import BadInput
from rentsplit.problem.examples import Example
from rentsplit.problem.types import Bid, Setup
from rentsplit.responses.locale import reader_locale, writer
from rentsplit.splits.intake import read_problem

from ..currencies import local_currency
from ..forms.rows import Row, flatten
from ..forms.terms import AMOUNTS, TermsForm, typed_terms
from . import sheet
from .uploads import take_file

_FIELD_OF_SOURCE = {"grid": sheet.FIELD, "paste": "table", "file": "file"}
_IN_A_ROW = re.compile(r"(rooms|people|extras)\.([0-9]+)\.([a-z_]+).*")

Body = dict[str, Any]


@dataclass(frozen=True, repr=False)
class Reading:
    """The form as it was understood."""

    body: Body
    setup: Setup
    bids: tuple[Bid, ...]
    notes: tuple[str, ...]


class CalculatorForm(TermsForm):
    def __init__(self, typed: Mapping[str, str] | QueryDict, upload: UploadedFile | None = None) -> None:
        super().__init__(typed)
        self._file = take_file(self, upload)

    @classmethod
    def starting(cls, example: Example | None) -> "CalculatorForm":
        typed = {"currency": local_currency(reader_locale())}
        if example is None:
            return cls(typed | flatten("p", [{"name": ""}] * 3) | flatten("c", [{"name": ""}] * 3))
        return cls(typed).in_the_grid(*read_problem({**example.body, **typed}))

    def in_the_grid(self, setup: Setup, bids: tuple[Bid, ...]) -> "CalculatorForm":
        kept = {name: text for name, text in self.typed.items() if not name.startswith(("p.", "c."))}
        return CalculatorForm(
            kept | typed_terms(setup) | {"allow_negative": self.text("allow_negative")} | sheet.typed_grid(setup, bids)
        )

    @property
    def source(self) -> str:
        return self.text("source") if self.text("source") in _FIELD_OF_SOURCE else "grid"

    @property
    def source_field(self) -> str:
        return _FIELD_OF_SOURCE[self.source]

    @property
    def has_rooms(self) -> bool:
        return self.source != "grid" or "room" in map(sheet.kind_of, sheet.strips(self, "c"))

    def read(self) -> Reading | None:
        """None if there are errors."""
        if (currency := self.currency) is None:
            self.complain("currency", _("Choose a currency."))
            return None
        amounts = {name: self._amount(name, currency) for name in AMOUNTS}
        body: Body = {}
        try:
            table = self._table(currency, amounts["common_rent"] or 0)
            if self.errors:
                return None
            plain = {name: currency.plain(amount) for name, amount in amounts.items() if amount is not None}
            body = self.terms(len(table.people), len(table.extras)) | plain | table.body()
            setup, bids = read_problem(body)
        except BadInput as error:
            self.refuse(error, body)
            return None
        notes = (*table.notes, table.rent_note(writer(currency))) if table.rent_from_sums else table.notes
        return Reading(body, setup, bids, notes)

    def refuse(self, error: BadInput, body: Body) -> None:
        """Put complaints about the table, or the solve/ body made of it, beside their fields."""
        for path, messages in error.errors.items():
            name, owner = self.source_field if path in ("table", "people", "rooms", "extras") else path, ""
            if row := _IN_A_ROW.fullmatch(path):
                name, owner = self.source_field, quote(body[row[1]][int(row[2])]["name"], 80)
                if self.source == "grid" and "bids" not in row[3]:
                    name = self._strips(row[1])[int(row[2])][row[3]].name
            if name != "rent" or name not in self.errors:  # an unreadable rent is not missing as well
                for message in messages:
                    self.complain(name, f"{owner}: {message}" if owner else message)

    def _strips(self, path: str) -> list[Row]:
        """The rows or columns of the grid that became the body's people, rooms or extras."""
        rows, columns = sheet.filled(self)
        return rows if path == "people" else [c for c in columns if (sheet.kind_of(c) == "room") == (path == "rooms")]

    def _amount(self, name: str, currency: Currency) -> int | None:
        try:
            return self.read_amount(text, currency) if (text := self.amount_text(name)) else None
        except BadValue as error:
            self.complain(name, str(error))
            return None

    def _table(self, currency: Currency, common: int) -> Table:
        write = writer(currency)
        if self.source == "grid":
            return sheet.read(self, currency, self.rent).at_rent(self.rent, common, write)
        source = self._file if self.source == "file" else self.typed.get("table", "")
        if source is None:
            raise BadInput.at("file", _("Choose a CSV, TSV or XLSX file."))
        return read_table(
            source, currency, rent=self.rent, common_rent=common, flip=bool(self.text("flip")), write=write
        )
