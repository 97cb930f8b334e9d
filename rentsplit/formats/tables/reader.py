"""The steps from a sheet of cells to a table of bids, each of which adds to what can be shown back."""

from collections.abc import Iterator
from dataclasses import replace

from django.utils.translation import gettext as _

from rentsplit.money.errors import quote
from rentsplit.money.periods import MONTH

from . import labels, margins, units
from .bids import Table, read_lines, some
from .cells import EMPTY, FIELD, Sheet
from .choices import Givens, resolve, roles_for
from .evidence import Evidence
from .grid import Grid, lines_of
from .headings import room_labels
from .labels import BID_ON, Kind, Label
from .layout import find_layout
from .reading import Answer, Part, Question, Reading, Unsettled
from .rent import RentCheck, rent_question


class Reader:
    def __init__(self, sheet: Sheet, givens: Givens, reading: Reading) -> None:
        self.sheet, self.givens, self.reading = sheet, givens, reading
        chosen = resolve(givens, sheet)
        self.layout = layout = find_layout(sheet, givens.currency, chosen)
        down, across = (layout.columns, layout.rows) if givens.flip else (layout.rows, layout.columns)
        self.who = {line: labels.person_label(line.text) for line in down}
        self.what = dict(zip(across, room_labels([line.text for line in across]), strict=True))
        for side in (self.who, self.what):
            side |= {line: side[line].chosen(role) for line in side if (role := chosen.get(line.position))}
        self.notes = [*reading.notes, *sheet.notes]
        if layout.left_out:
            self.notes.append(_("Left out as title or footnote: %(lines)s.") % {"lines": some(layout.left_out)})
        used = set(Kind) - {Kind.ASIDE, Kind.SIZE, Kind.ADJUST}
        # A copy, since percentages are replaced by money.
        cells = replace(sheet, rows={number: dict(row) for number, row in sheet.rows.items()})
        self.grid = Grid(cells, givens.currency, lines_of(self.who, *used), lines_of(self.what, *used))

    def read(self) -> Table:
        try:
            self._settle_roles()
            return self._read_cells()
        finally:
            self.reading.notes, parts = tuple(self.notes), list(self._parts())
            self.reading.columns = tuple(part for part in parts if not part.line.is_row)
            self.reading.rows = tuple(part for part in parts if part.line.is_row)

    def _ask(self, *questions: Question | None) -> None:
        """Stop at those that the caller has not answered. What was accepted as it stands is still noted."""
        accepted, asked = self.givens.accept, list(filter(None, questions))
        settled = [q for q in asked if any(Answer("accept", topic) in q.answers for topic in accepted)]
        self.notes += [_("As you chose, this was let pass: %(doubt)s") % {"doubt": one.text} for one in settled]
        if len(settled) < len(asked):
            raise Unsettled(*[question for question in asked if question not in settled][:10])

    def _settle_roles(self) -> None:
        grid, who, what = self.grid, self.who, self.what
        givens, reading, layout = self.givens, self.reading, self.layout
        evidence = Evidence(grid, who, what, givens.write)
        evidence.weigh_cells()
        periods = [(stated.period, str(stated.line)) for stated in layout.rents if givens.rent is None]
        periods += [(givens.rent_period, _("the rent")), *margins.periods(layout)]
        reading.period = units.one_period(grid, who, what, periods)
        grid.period = reading.period or MONTH
        self._find_rent()
        if lines_of(what, Kind.ROOM):  # the total of an estate says nothing about the size of its bids
            grid.scale = reading.rent
        evidence.target = None if reading.rent is None else reading.rent - givens.common_rent
        evidence.find_summaries()
        if percentages := units.percent_lines(grid, who, what, layout.names.text, givens.percent):
            reading.percent = True
            units.turn_into_money(grid, who, what, percentages, evidence.target)
            rent = givens.write(evidence.target or 0)
            self.notes.append(_("The bids were read as percentages of %(rent)s.") % {"rent": rent})
        if sign := evidence.wrong_way_round(layout.names.text, flip=givens.flip):
            advice = _("If the rooms are down the side and the people across, flip the table.")
            advice = _("If the people are down the side, do not flip the table.") if givens.flip else advice
            answers = [Answer("flip", "no" if givens.flip else "yes"), Answer("accept", "direction")]
            # Such bids give no rent either, and programs look for that complaint under its own field.
            self._ask(Question(f"{sign} {advice}", answers, "rent" if reading.rent is None else FIELD))
        sums = evidence.sums() if self.sheet.split_at_commas and what and not givens.flip else {}
        for line in [line for line, total in sums.items() if total != reading.rent][:9]:
            usual = {reading.rent, *sums.values()} - {sums[line]}
            grid.check_not_cut(line, layout.columns, set(lines_of(what, *BID_ON)), usual)
        evidence.weigh_amounts(layout, every_bid=givens.every_bid)
        message = _("What is %(line)s? %(reason)s")
        doubts = [
            Question(message % {"line": line, "reason": it.reason}, [Answer(line, role) for role in it.offers])
            for line, it in (what | who).items()
            if it.offers
        ]
        self._ask(*doubts, *margins.questions(layout, evidence))

    def _find_rent(self) -> None:
        grid, given, reading = self.grid, self.givens.rent, self.reading
        if given is not None:
            reading.rent, reading.rent_source, reading.rent_reason = given, "given", _("You gave it.")
            message = _("The table gives a rent of “%(text)s” in %(line)s. The rent used is %(rent)s, as you asked.")
            for stated in self.layout.rents[:3]:
                if grid.peek(stated.cell) != given:
                    words = {"text": quote(stated.cell.text), "line": stated.line, "rent": self.givens.write(given)}
                    self.notes.append(message % words)
        elif self.layout.rents:
            found = {grid.read_or_complain(stated.cell, stated.line) or 0: stated.line for stated in self.layout.rents}
            grid.finish()
            (rent, line), *others = found.items()
            if others:
                message = _("Both %(first)s and %(second)s give the rent. Keep one.")
                self._ask(rent_question(message % {"first": line, "second": others[0][1]}, [*found][:4], self.givens))
            reading.rent, reading.rent_source = rent, "stated"
            reading.rent_reason = _("It is stated in %(line)s.") % {"line": line}

    def _read_cells(self) -> Table:
        grid, givens, reading = self.grid, self.givens, self.reading
        table = replace(read_lines(grid, self.who, self.what, every_bid=givens.every_bid), period=reading.period)
        if table.rooms and (short := len(table.people) - sum(room.beds for room in table.rooms)) > 0:
            self._ask(self._too_many_people(table, short))
        if any(amount is not None for bid in table.bids for amount in bid.rooms):
            check = RentCheck(table, reading.rent, givens)
            check.check_source(grid, self.layout)
            self._ask(check.scale(reading.rent_reason))
        table = table.at_rent(reading.rent, givens.common_rent, givens.write)
        if table.rent_from_sums:
            reading.rent, reading.rent_source, reading.rent_reason = table.rent, "sums", table.rent_note(givens.write)
        units.check_budgets(table)
        self.notes += [*grid.notes, *self._left_out()]
        return table

    def _left_out(self) -> Iterator[str]:
        sides = self.who | self.what
        guessed = [line for line in lines_of(sides, Kind.TOTAL) if line.text and not labels.is_total(line.text)]
        if aside := lines_of(sides, Kind.ASIDE) + guessed:
            yield _("Left out as not bids: %(lines)s.") % {"lines": some(aside)}
        if hidden := [line for line in sides if line.position in self.sheet.hidden and line not in aside]:
            yield _("Read although hidden: %(lines)s.") % {"lines": some(hidden)}

    def _too_many_people(self, table: Table, short: int) -> Question:
        message = _(
            "There are more people (%(people)s) than places (%(rooms)s). "
            "Add a room, or head a shared one like “Attic (2 beds)”."
        )
        names = {"people": some([one.name for one in table.people]), "rooms": some([r.name for r in table.rooms])}
        rooms = zip(lines_of(self.what, Kind.ROOM)[:8], table.rooms, strict=False)
        shared = [Answer(line, f"{room.beds + more}-beds") for line, room in rooms for more in sorted({1, short})]
        turn = _("If people and rooms are the wrong way round, flip the table.")
        return Question(f"{message % names} {turn}", shared)

    def _parts(self) -> Iterator[Part]:
        layout, sides = self.layout, self.who | self.what
        sides |= {line: Label(Kind.NAMES, reason=_("It holds the names.")) for line in (layout.names, *layout.surnames)}
        sides |= {line: Label(Kind.ASIDE, reason=_("It only numbers the rows.")) for line in layout.numbering}
        sides |= {line: Label(Kind.ASIDE, reason=_("It is a title or a remark.")) for line in layout.left_out}
        lines = sorted(sides, key=lambda line: line.number)
        columns = [line for line in lines if not line.is_row]
        for line in lines:
            it, row = sides[line], self.sheet.rows[line.number] if line in layout.rows else None
            reason = it.reason or ("" if it.kind in (Kind.ROOM, Kind.PERSON) else _("Its heading says so."))
            cells = tuple(row.get(column.number, EMPTY).text for column in columns) if row else ()
            roles = roles_for(is_row=line.is_row, flip=self.givens.flip)
            yield Part(line, it.name or line.text, it.kind, it.beds, reason, bool(it.offers), roles, cells)
