"""Reads single cells of a table, and gathers every complaint with its row, column and text."""

import re
from collections.abc import Mapping, Sequence, Set
from decimal import Decimal
from functools import cache, cached_property

from django.utils.translation import gettext as _

from rentsplit.money.amounts import decimal_mark_of, read_amount
from rentsplit.money.currency import Currency
from rentsplit.money.errors import BadValue, OtherCurrency, quote
from rentsplit.money.periods import MONTH
from rentsplit.problem.errors import BadInput
from rentsplit.problem.names import clean_name, in_a_row, name_key

from . import vocabulary as words
from .cells import EMPTY, FIELD, Cell, Line, Sheet, refusal, unsaved_formula
from .labels import Kind, Label

MOST_COMPLAINTS = 20
_CUT_AMOUNT = re.compile(r"[^0-9,.]*[0-9]+,[0-9]{1,3}(\.[0-9]+)?[^0-9]*")
_MEASURE = re.compile(
    r"([-+]?\d{1,7}(?:[.,]\d{1,2})?) ?(?:[^\W\d]{1,2} ?|' ?)?(?:[x×*] ?(\d{1,3}(?:[.,]\d{1,2})?))?(?![\d.,])\D*2?\)?"
)

Side = dict[Line, Label]


def lines_of(side: Side, *kinds: Kind) -> list[Line]:
    return [line for line, label in side.items() if label.kind in kinds]


class BadCells(BadInput):
    """`places` holds, for each complaint, the row and the column that it is about, or just one of them."""

    def __init__(self, complaints: Sequence[str], places: Sequence[Sequence[Line]]) -> None:
        super().__init__({FIELD: complaints})
        self.places = places


class Grid:
    """Each method gives a stand-in for a bad cell; `finish` raises if there was one."""

    def __init__(self, sheet: Sheet, currency: Currency, people: Sequence[Line], rooms: Sequence[Line]) -> None:
        self.sheet = sheet
        self.currency = currency
        self.scale: int | None = None
        self.period = MONTH
        self.notes: list[str] = []
        self.complaints: list[str] = []
        self._other_currency = False
        self._places: list[Sequence[Line]] = []
        self.read = cache(self._read)  # totals look at every cell again
        self.cells = [self.cell(person, room) for person in people for room in rooms]
        self.decimal_mark = decimal_mark_of({cell.text for cell in self.cells if cell.number is None}, currency)

    def complain(self, message: str, *lines: Line) -> None:
        self.complaints.append(f"{self.place(*lines)}: {message}" if lines else message)
        self._places.append(lines)
        if len(self.complaints) >= MOST_COMPLAINTS:
            self.finish()

    def finish(self) -> None:
        if self.complaints:
            raise BadCells(self.complaints, self._places)

    def cell(self, one: Line, other: Line) -> Cell:
        row, column = (one, other) if one.is_row else (other, one)
        return self.sheet.rows[row.number].get(column.number, EMPTY)

    def put(self, one: Line, other: Line, cell: Cell) -> None:
        row, column = (one, other) if one.is_row else (other, one)
        self.sheet.rows[row.number][column.number] = cell

    def place(self, *lines: Line) -> str:
        text = in_a_row(str(line) for line in sorted(lines, key=lambda line: not line.is_row))
        return text[0].upper() + text[1:]

    def names(self, lines: Sequence[Line], labels: Mapping[Line, Label]) -> dict[Line, str]:
        found = dict.fromkeys(lines, "")
        first: dict[str, Line] = {}
        for line in lines:
            try:
                found[line] = clean_name(labels[line].name)
            except BadValue as error:
                self.complain(str(error) if line.text else self._nameless(line), line)
                continue
            if (earlier := first.setdefault(name_key(found[line]), line)) is not line:
                message = _("this is the same name as %(other)s. Add a letter or a number to tell them apart.")
                self.complain(message % {"other": earlier}, line)
        return found

    def _nameless(self, line: Line) -> str:
        rows = self.sheet.rows
        if line.is_row:
            message = _("“%(text)s” stands in a row with no name. Add the name, or delete the row.")
            return message % {"text": quote(next(iter(rows[line.number].values())).text)}
        number, text = next(((n, row[line.number].text) for n, row in rows.items() if line.number in row), (0, ""))
        message = _("“%(text)s” in row %(row)d has no heading above it. Add one, or delete the column.")
        commas = _("If an amount or a name holds a comma, put it in quotation marks.")
        return message % {"text": quote(text), "row": number} + (f" {commas}" if self.sheet.split_at_commas else "")

    def _read(self, cell: Cell) -> int:
        if cell.unsaved:
            raise BadValue(unsaved_formula(cell))
        if cell.number is None or cell.text != str(cell.number):
            scale = self.scale
            if not scale and self.decimal_mark and self.decimal_mark in cell.text:
                scale = self._size_of_clear_bids
            return read_amount(
                cell.text, self.currency, scale=scale, decimal_mark=self.decimal_mark, period=self.period
            )
        return self.currency.minor_units(cell.number, quote(cell.text))

    @cached_property
    def _size_of_clear_bids(self) -> int:
        """Stands in for an unknown rent: ``900.000`` beside ``1350.500`` is nine hundred."""
        largest = 0
        for text in {cell.text for cell in self.cells}:
            try:
                largest = max(largest, abs(read_amount(text, self.currency, decimal_mark=".,", period=self.period)))
            except BadValue:
                continue
        return largest * 3

    def peek(self, cell: Cell) -> int | None:
        try:
            return self.read(cell)
        except BadValue:
            return None

    def amount(self, one: Line, other: Line) -> int:
        if not self.cell(one, other).text:
            self.complain(_("this bid is empty. Type an amount, even if it is 0."), one, other)
            return 0
        return self.read_or_complain(self.cell(one, other), one, other) or 0

    def is_blank(self, one: Line, other: Line) -> bool:
        """Whether a cell that may be empty is, or says as much."""
        return (self.cell(one, other).text.casefold() or "-") in words.NOTHING

    def optional_amount(self, one: Line, other: Line | None) -> int | None:
        if other is None or self.is_blank(one, other):
            return None
        return self.read_or_complain(self.cell(one, other), one, other)

    def read_or_complain(self, cell: Cell, *lines: Line) -> int | None:
        try:
            return self.read(cell)
        except BadValue as error:
            if not (isinstance(error, OtherCurrency) and self._other_currency):
                self.complain(str(error), *lines)
            self._other_currency |= isinstance(error, OtherCurrency)
            return None

    def rules_out(self, person: Line, room: Line) -> bool:
        return self.cell(person, room).text.casefold() in words.RULED_OUT

    def measure(self, room: Line, line: Line | None, least: int, most: int) -> Decimal | None:
        """A size such as ``18 m²`` or ``12 x 10``, or a percentage. No bid depends on one, so a bad one is a note."""
        if line is None or not (text := self.cell(room, line).text):
            return None
        if found := _MEASURE.fullmatch(text.lstrip("(~ ")[:80]):
            value = Decimal(found[1].replace(",", ".")) * Decimal((found[2] or "1").replace(",", "."))
            if least < (value := value.quantize(Decimal("0.01"))) <= most:
                return Decimal(f"{value.normalize():f}")
        message = _("%(place)s: “%(text)s” could not be read, and was left out.")
        self.notes.append(message % {"place": self.place(room, line), "text": quote(text)})
        return None

    def wage(self, person: Line, chore: Line) -> int:
        """As a bid, and so negative."""
        amount = self.amount(person, chore)
        if amount < 0:
            message = _("“%(text)s” is negative. For a chore, type what this person would want for doing it.")
            self.complain(message % {"text": quote(self.cell(person, chore).text)}, person, chore)
        return -amount

    def count(self, one: Line, other: Line | None, most: int, in_label: int | None = None) -> int:
        """Heads or beds, from their cell or from a label such as ``Attic (2 beds)``."""
        lines = [one, other] if other and not self.is_blank(one, other) else [one]
        text = self.cell(*lines).text if len(lines) == 2 else str(1 if in_label is None else in_label)
        if len(lines) == 2 and self.cell(*lines).unsaved:
            self.complain(unsaved_formula(self.cell(*lines)), *lines)
            return 1
        whole = re.fullmatch(r"(\d{1,3})([.,]0{1,2})?", text)
        if whole and 1 <= int(whole[1]) <= most and in_label in (None, int(whole[1])):
            return int(whole[1])
        if whole and in_label not in (None, int(whole[1])):
            message = _("“%(text)s” is not the number of beds in the room’s name. Keep one of the two.")
        else:
            message = _("“%(text)s” is not a whole number from 1 to %(most)d.")
        self.complain(message % {"text": quote(text), "most": most}, *lines)
        return 1

    def check_not_cut(self, row: Line, columns: Sequence[Line], bid_on: Set[Line], usual: Set[int | None]) -> None:
        """Catch ``Ana,1,200,800`` spilling into a column that may be empty: joining two cells gives a `usual` sum."""
        texts = [self.cell(row, column).text for column in columns]
        for index, column in enumerate(columns[:-1] if texts[-1] and columns[-1] not in bid_on else ()):
            joined = f"{texts[index]},{texts[index + 1]}"
            mended = zip(columns, [*texts[:index], joined, *texts[index + 2 :]], strict=False)
            bids = (self.peek(Cell(text)) or 0 for line, text in mended if line in bid_on)
            if column in bid_on and _CUT_AMOUNT.fullmatch(joined) and sum(bids) in usual:
                message = _(
                    "“%(text)s” looks like one amount cut in two at its comma. "
                    "Put it in quotation marks, or separate the columns with semicolons."
                )
                raise refusal(f"{self.place(row, column)}: {message % {'text': quote(joined)}}")
