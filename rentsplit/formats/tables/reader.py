"""The steps from a sheet of cells to a table of bids, each of which adds to what can be shown back."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from statistics import median_low

from django.utils.translation import gettext as _

from rentsplit.money.currency import Currency
from rentsplit.money.errors import quote
from rentsplit.money.periods import MONTH
from rentsplit.problem.errors import BadInput

from . import labels, units
from .bids import Table, read_lines, some
from .cells import EMPTY, FIELD, Line, Sheet, refusal
from .choices import Choices, resolve, roles_for
from .evidence import Evidence, by_labels, wrong_way_round
from .grid import Grid, lines_of
from .labels import BID_ON, Kind, Label
from .layout import find_layout
from .reading import Part, Reading
from .stated import stray_amounts


@dataclass(frozen=True)
class Terms:
    """What the caller knows besides the table."""

    currency: Currency
    rent: int | None
    rent_period: str | None
    common_rent: int
    flip: bool
    choices: Choices
    write: Callable[[int], str]
    every_bid: bool = True


class Reader:
    def __init__(self, sheet: Sheet, terms: Terms, reading: Reading) -> None:
        self.sheet, self.terms, self.reading = sheet, terms, reading
        self.chosen = resolve(terms.choices, sheet, flip=terms.flip)
        self.layout = find_layout(sheet, terms.currency, self.chosen)
        rows, columns = self.layout.rows, self.layout.columns
        self.who, self.what = by_labels(*((columns, rows) if terms.flip else (rows, columns)), self.chosen)
        self.notes = [*sheet.notes, *self.layout.notes]
        used = set(Kind) - {Kind.ASIDE, Kind.SIZE, Kind.ADJUST}
        # A copy, since percentages are replaced by money.
        cells = replace(sheet, rows={number: dict(row) for number, row in sheet.rows.items()})
        self.grid = Grid(cells, terms.currency, lines_of(self.who, *used), lines_of(self.what, *used))

    def read(self) -> Table:
        try:
            self._settle_roles()
            table = self._read_cells()
            return replace(table, notes=tuple(self.notes))
        finally:
            self.reading.notes = tuple(self.notes)
            self.reading.columns, self.reading.rows = self._parts()

    def _settle_roles(self) -> None:
        grid, who, what, terms, reading = self.grid, self.who, self.what, self.terms, self.reading
        evidence = Evidence(grid, who, what)
        evidence.weigh_cells()
        periods = [(stated.period, str(stated.line)) for stated in self.layout.rents if terms.rent is None]
        reading.period = units.one_period(grid, who, what, [(terms.rent_period, _("the rent")), *periods])
        grid.period = reading.period or MONTH
        self._find_rent()
        if lines_of(what, Kind.ROOM):  # the total of an estate says nothing about the size of its bids
            grid.scale = reading.rent
        if wrong_way_round(who, what):
            reading.flip_in_doubt = True
            names = some([quote(line.text) for line in lines_of(who, Kind.PERSON)])
            message = _("The people would be %(names)s.") % {"names": names}
            # Such bids give no rent either, and programs look for that complaint under its own field.
            raise BadInput.at("rent" if reading.rent is None else FIELD, f"{message} {self._flip_advice()}")
        if percentages := units.percent_lines(grid, who, what, self.layout.corner, terms.choices.percent):
            reading.percent = True
            spread = None if reading.rent is None else reading.rent - terms.common_rent
            units.turn_into_money(grid, who, what, percentages, spread)
            self.notes.append(_("The bids were read as percentages of %(rent)s.") % {"rent": terms.write(spread or 0)})
        evidence.find_totals()
        if self.sheet.split_at_commas and what and not terms.flip and not reading.percent:
            self._check_not_cut(evidence.full_totals())
        evidence.weigh_amounts(reading.rent, terms.common_rent)
        if terms.every_bid:
            evidence.find_missing_person()
        if doubts := [(line, label) for line, label in (what | who).items() if label.doubt]:
            message = _("It is unclear what %(line)s is. %(reason)s Say what it is, or leave it out.")
            raise BadInput({FIELD: [message % {"line": line, "reason": label.reason} for line, label in doubts[:10]]})

    def _check_not_cut(self, totals: dict[Line, int]) -> None:
        bid_on, usual = set(lines_of(self.what, *BID_ON)), {self.reading.rent, *totals.values()}
        for line, total in totals.items():
            if total != self.reading.rent:
                self.grid.check_not_cut(line, self.layout.columns, bid_on, usual - {total})
        self.grid.finish()

    def _find_rent(self) -> None:
        grid, given, reading = self.grid, self.terms.rent, self.reading
        if given is not None:
            reading.rent, reading.rent_source, reading.rent_reason = given, "given", _("You gave it.")
            message = _("The table gives a rent of “%(text)s” in %(line)s. The rent used is %(rent)s, as you asked.")
            for stated in self.layout.rents[:3]:
                if grid.peek(stated.cell) != given:
                    words = {"text": quote(stated.cell.text), "line": stated.line, "rent": self.terms.write(given)}
                    self.notes.append(message % words)
        elif self.layout.rents:
            found = {grid.lone_amount(stated.line, stated.cell): stated.line for stated in self.layout.rents}
            (rent, line), *others = found.items()
            if others:
                message = _("Both %(first)s and %(second)s give the rent. Keep one.")
                raise refusal(message % {"first": line, "second": others[0][1]})
            reading.rent, reading.rent_source = rent, "stated"
            reading.rent_reason = _("It is stated in %(line)s.") % {"line": line}

    def _read_cells(self) -> Table:
        grid, terms, reading = self.grid, self.terms, self.reading
        table = replace(read_lines(grid, self.who, self.what, every_bid=terms.every_bid), period=reading.period)
        bidders = lines_of(self.who, Kind.PERSON)
        sums = dict(zip(bidders, table.sums, strict=True))
        hint = self._flip_hint(table)
        if table.rooms and len(table.people) > sum(room.beds for room in table.rooms):
            raise refusal(self._too_many_people(table, hint))
        unsaid = terms.choices.percent is None and not all(
            self.what[room].certain for room in lines_of(self.what, *BID_ON)
        )
        if unsaid and units.might_be_percent(table.sums, terms.currency.whole, reading.rent):
            reading.percent_in_doubt = True
            raise refusal(_("Everyone’s bids add up to 100, far below the rent. Say whether they are percentages (%)."))
        if terms.rent is None and table.rooms and table.full_sums:
            self._check_rent(median_low(table.full_sums))
        table = table.at_rent(reading.rent, terms.common_rent, terms.write, hint)
        if table.rent_from_sums:
            reading.rent, reading.rent_source, reading.rent_reason = table.rent, "sums", table.rent_note(terms.write)
        if table.rooms:
            units.check_scale(table, table.rent - terms.common_rent)
        self.notes += [*grid.notes, *self._left_out(), *self._stale_totals(sums), *filter(None, [hint])]
        return table

    def _check_rent(self, usual: int) -> None:
        """Refuse a rent that may be somebody's share, and an amount beside the table that may be the rent."""
        message = _("Give the rent: “%(text)s” in %(line)s may or may not be it.")
        for stated in self.layout.rents:
            if not stated.plain and 5 * (self.reading.rent or 0) < 3 * usual:
                raise BadInput.at("rent", message % {"text": quote(stated.cell.text), "line": stated.line})
        if self.layout.rents:
            return
        asides = [line for line in lines_of(self.who, Kind.ASIDE, Kind.TOTAL) if line.is_row]
        lone = [line for line in asides if len(self.sheet.rows[line.number]) == 2]
        for line in (*self.layout.left_out, *lone):
            for cell in stray_amounts(self.sheet.rows[line.number]) if line.position not in self.chosen else ():
                amount = self.grid.peek(cell) or 0
                if amount not in (usual, usual + self.terms.common_rent) and usual < 2 * amount < 4 * usual:
                    raise BadInput.at("rent", message % {"text": quote(cell.text), "line": line})

    def _left_out(self) -> Iterator[str]:
        sides = self.who | self.what
        if aside := lines_of(sides, Kind.ASIDE):
            yield _("Left out as not bids: %(lines)s.") % {"lines": some(list(map(str, aside)))}
        if hidden := [str(line) for line in sides if line.position in self.sheet.hidden and line not in aside]:
            yield _("Read although hidden: %(lines)s.") % {"lines": some(hidden)}
        for line, label in sides.items():
            if label.kind is Kind.TOTAL and not label.certain and label.reason and not labels.may_be_total(line.text):
                yield _("Left out as a total: %(line)s.") % {"line": line}
            elif label.kind is Kind.BUDGET and not label.certain and labels.is_question(line.text):
                yield _("Read as the budgets: %(line)s.") % {"line": line}
        places, people = lines_of(self.what, Kind.ROOM), lines_of(self.who, Kind.PERSON)
        if len(places) > max(len(people), 2) and all(self.grid.is_sum(one, places[-1], places[:-1]) for one in people):
            message = _(
                "%(place)s was read as a room, but holds the sum of the others. If it is a total, call it “Total”."
            )
            yield message % {"place": self.grid.place(places[-1])}

    def _stale_totals(self, sums: dict[Line, int]) -> list[str]:
        """Totals are never used, but one that disagrees points at a slip."""
        if self.reading.percent:
            return []
        grid, bid_on = self.grid, lines_of(self.what, *BID_ON)
        wrong = [
            grid.place(person, total)
            for total in lines_of(self.what, Kind.TOTAL)
            for person, spread in sums.items()
            if grid.peek(grid.cell(person, total)) not in (None, spread) and not grid.is_sum(person, total, bid_on)
        ] + [
            grid.place(total, room)
            for total in lines_of(self.who, Kind.TOTAL)
            for room in bid_on
            if grid.peek(grid.cell(total, room)) is not None and not grid.is_sum(room, total, list(sums))
        ]
        message = _("%(place)s: this total is not the sum of the bids as they were read. Check them.")
        return [message % {"place": place} for place in wrong[:3]]

    def _flip_advice(self) -> str:
        if self.terms.flip:
            return _("If the people are down the side, do not flip the table.")
        return _("If the rooms are down the side and the people across, flip the table.")

    def _flip_hint(self, table: Table) -> str:
        by_room = [sum(filter(None, column)) for column in zip(*(b.rooms + b.extras for b in table.bids), strict=True)]
        corner = self.layout.corner
        if len(set(table.sums)) > 1 and len(by_room) > 1 and len(set(by_room)) == 1:
            sign = _("The bids add up to the same amount for each room, but not for each person.")
            guessed = not any(self.who[line].certain for line in lines_of(self.who, Kind.PERSON))
            unnamed = not any(labels.could_name_a_room(room.name) for room in table.rooms)
            if len(by_room) > 2 and by_room[0] == self.reading.rent and guessed and unnamed:
                self.reading.flip_in_doubt = True
                raise refusal(f"{sign} {self._flip_advice()}")
        elif (labels.heads_the_people if self.terms.flip else labels.heads_the_rooms)(corner):
            sign = _("The first column is headed “%(corner)s”.") % {"corner": quote(corner)}
        else:
            return ""
        return f"{sign} {self._flip_advice()}"

    def _too_many_people(self, table: Table, hint: str) -> str:
        message = _(
            "There are more people (%(people)s) than places (%(rooms)s). "
            "Add a room, or head a shared one like “Attic (2 beds)”."
        )
        names = {"people": some([one.name for one in table.people]), "rooms": some([r.name for r in table.rooms])}
        return message % names + " " + (hint or _("If people and rooms are the wrong way round, flip the table."))

    def _parts(self) -> tuple[tuple[Part, ...], tuple[Part, ...]]:
        layout = self.layout
        sides = self.who | self.what | {layout.names: Label(Kind.NAMES, reason=_("It holds the names."))}
        sides |= {line: Label(Kind.ASIDE, reason=_("It only numbers the rows.")) for line in layout.numbering}
        sides |= {line: Label(Kind.ASIDE, reason=_("It is a title or a remark.")) for line in layout.left_out}
        lines = sorted(sides, key=lambda line: line.number)
        columns = [line for line in lines if not line.is_row]

        def parts(some_lines: Sequence[Line]) -> Iterator[Part]:
            for line in some_lines:
                label = sides[line]
                plain = label.kind in (Kind.ROOM, Kind.PERSON)
                reason = label.reason or ("" if plain else _("Its heading says so."))
                row = self.sheet.rows[line.number] if line.is_row and line not in layout.left_out else None
                cells = tuple(row.get(column.number, EMPTY).text for column in columns) if row else ()
                roles = roles_for(is_row=line.is_row, flip=self.terms.flip)
                yield Part(line, label.name or line.text, label.kind, reason, label.doubt, roles, cells)

        return tuple(parts(columns)), tuple(parts([line for line in lines if line.is_row]))
