"""Finds the table on a sheet: its heading row, its column of names, and what is only title or footnote.

Whatever might be a bid stays in the table, to be read or refused there. What is left out is named in a note.
"""

from collections import Counter
from dataclasses import dataclass

from django.utils.translation import gettext as _

from rentsplit.money.currency import Currency
from rentsplit.money.errors import quote
from rentsplit.problem.names import name_key

from . import labels
from .cells import EMPTY, Cell, Row, Sheet, column_letters, refusal


@dataclass(frozen=True)
class Line:
    """A row or a column, with the text that heads it."""

    is_row: bool
    number: int
    text: str

    def __str__(self) -> str:
        words = {"row": self.number, "column": column_letters(self.number)}
        place = (_("row %(row)d") if self.is_row else _("column %(column)s")) % words
        return f"{place} ({quote(self.text, 80)})" if self.text else place


@dataclass(frozen=True)
class Layout:
    corner: str
    rows: tuple[Line, ...]
    columns: tuple[Line, ...]
    rent: tuple[Line, Cell] | None  # from a line such as "Rent, 3000"
    notes: tuple[str, ...]


def find_layout(sheet: Sheet, currency: Currency) -> Layout:
    rows = dict(sheet.rows)
    if not rows:
        raise refusal(
            _("This is empty. Give a row of room names, then a row for each person with their name and bids.")
        )
    rent = _take_rent(rows, currency)
    figures = {
        number: frozenset(column for column, cell in row.items() if cell.is_figure(currency))
        for number, row in rows.items()
    }
    top = _heading_row(rows, figures)
    heading = rows[top]
    body = {number: row for number, row in rows.items() if number > top and not _repeats(row, heading)}
    footnotes = _footnotes(body) | _units(heading, body, figures)
    body = {number: row for number, row in body.items() if number not in footnotes}
    if not body:
        raise refusal(_("There are no bids under the headings in row %(row)d. Add a row per person.") % {"row": top})

    notes = []
    if left_out := [number for number in rows if number < top or number in footnotes]:
        lines = (str(Line(True, number, _first(rows[number]).text[:40])) for number in left_out[:5])
        notes.append(_("Left out as title or footnote: %(lines)s.") % {"lines": ", ".join(lines)})
    if _lacks_its_corner(heading, body):
        heading = {column + 1: cell for column, cell in heading.items()}
    used = sorted({column for row in (heading, *body.values()) for column in row})
    columns = [Line(False, column, heading.get(column, EMPTY).text) for column in used]
    names, numbering = _name_column(columns, body, figures)
    return Layout(
        corner=names.text,
        rows=tuple(Line(True, number, row.get(names.number, EMPTY).text) for number, row in body.items()),
        columns=tuple(column for column in columns if column not in (names, *numbering)),
        rent=rent,
        notes=tuple(notes),
    )


def _first(row: Row) -> Cell:
    return row[min(row)]


def _take_rent(rows: dict[int, Row], currency: Currency) -> tuple[Line, Cell] | None:
    found = [
        (Line(True, number, _first(row).text), row[max(row)])
        for number, row in rows.items()
        if len(row) == 2 and labels.states_the_rent(_first(row).text) and row[max(row)].is_figure(currency)
    ]
    if len(found) > 1:
        message = _("Both %(first)s and %(second)s give the rent. Keep one.")
        raise refusal(message % {"first": found[0][0], "second": found[1][0]})
    if found:
        del rows[found[0][0].number]
    return found[0] if found else None


def _heading_row(rows: dict[int, Row], figures: dict[int, frozenset[int]]) -> int:
    """The fullest row above the first row of bids. Rooms may be numbers if the corner shows that it is a heading."""
    patterns = Counter(columns for columns in figures.values() if columns)
    if not patterns:
        message = _("There are no bids here. Give a row of room names, then a row per person with their name and bids.")
        raise refusal(message)
    of_bids = max(patterns, key=lambda columns: patterns[columns] * len(columns))
    start = next(number for number, columns in figures.items() if 2 * len(columns & of_bids) > len(of_bids))
    cover = {number: len(of_bids & row.keys()) for number, row in rows.items() if number <= start}
    wide = [number for number, count in cover.items() if 2 * count >= len(of_bids)]
    full = [number for number in wide if cover[number] == len(of_bids)]
    for number in full:
        # Under a full row of headings, "Bedroom" starts a row of bids.
        if labels.is_corner(_first(rows[number]).text) and (number < start or full == [start]):
            return number
    # A line such as "Year, 2025" is a title. A row of words and some numbers may be a heading.
    above = [n for n in wide if n < start and (cover[n] == len(of_bids) or not figures[n])]
    if above:
        top = max(above, key=lambda number: (cover[number], labels.is_corner(_first(rows[number]).text)))
        if not any(cover[number] > 1 and len(figures[number] & of_bids) > 1 for number in cover if number < top):
            return top
    later = [row for number, row in rows.items() if number > start]
    if labels.is_corner(_first(rows[start]).text) or (later and all(min(row) < min(rows[start]) for row in later)):
        return start
    message = _(
        "The bids start in %(line)s, with no row of room names above them. Add one. "
        "If the rooms are numbers, start that row with “Name”."
    )
    raise refusal(message % {"line": Line(True, start, _first(rows[start]).text)})


def _repeats(row: Row, heading: Row) -> bool:
    """Whether `row` is the heading again, as where two exports were joined."""
    return row.keys() == heading.keys() and all(
        name_key(cell.text[:200]) == name_key(heading[column].text[:200]) for column, cell in row.items()
    )


def _footnotes(body: dict[int, Row]) -> set[int]:
    """Remarks under the table, and comments anywhere. A lone name is a person who has not bid, and stays."""
    found = {number for number, row in body.items() if len(row) == 1 and _first(row).text.startswith(("# ", "//"))}
    total = next((number for number, row in reversed(body.items()) if labels.is_total(_first(row).text)), None)
    for number, row in reversed(body.items()):
        text = _first(row).text
        # "Maria de la Cruz" has as many words as a sentence, but no digit and no full stop.
        prose = len(text.split()) > 3 and (text.endswith((".", "!")) or any(map(str.isdecimal, text)))
        sentence = prose or ":" in text or text.startswith(("*", "#", "("))
        if len(row) > 1 or not (sentence or labels.is_aside(text) or (total is not None and number > total)):
            break
        found.add(number)
    return found


def _units(heading: Row, body: dict[int, Row], figures: dict[int, frozenset[int]]) -> set[int]:
    """A row right under the heading that holds only units, such as ``-, €, €``."""
    number = min(body, default=0)
    if number and len(body[number]) > 1 and not figures[number]:
        corner = body[number].get(min(heading), EMPTY).text
        if corner in ("", "-") and all(len(cell.text) <= 12 for cell in body[number].values()):
            return {number}
    return set()


def _lacks_its_corner(heading: Row, body: dict[int, Row]) -> bool:
    """Whether the heading is one cell short because its empty corner was trimmed, as pasting and R both do.

    Amounts cut in two at a comma make rows longer too, so this holds only if it gives a place for each person.
    """
    if labels.is_corner(_first(heading).text):
        return False
    if not all(min(row) == min(heading) and max(row) == max(heading) + 1 for row in body.values()):
        return False
    names = [_first(row).text for row in body.values()]
    headings = [cell.text for cell in heading.values()]
    for people, rooms in ((names, headings), (headings, names)):
        places = sum(label.beds or 1 for label in map(labels.room_label, rooms) if label.kind is labels.Kind.ROOM)
        if places == sum(labels.person_label(name).kind is labels.Kind.PERSON for name in people):
            return True
    return False


def _name_column(
    columns: list[Line], body: dict[int, Row], figures: dict[int, frozenset[int]]
) -> tuple[Line, list[Line]]:
    """The column of names, and any in front of it that only number the rows."""

    def holds_figures(column: Line) -> bool:
        return 2 * sum(column.number in figures[number] for number in body) > len(body)

    candidates = [column for column in columns if not labels.is_aside(column.text)] or columns
    names, numbering = candidates[0], []
    if labels.is_numbering(names.text) and holds_figures(names) and candidates[1:] and not holds_figures(candidates[1]):
        names, numbering = candidates[1], [names]
    if not labels.is_corner(names.text):
        says_so = labels.is_corner if holds_figures(names) else labels.heads_the_people
        names = next((column for column in candidates if says_so(column.text) and not holds_figures(column)), names)
    if holds_figures(names) and names.text and not labels.is_corner(names.text) and not labels.is_numbering(names.text):
        message = _(
            "The names should be in %(line)s, but it holds numbers. Add a column of names in front. "
            "If those numbers are the names, head it “Name”."
        )
        raise refusal(message % {"line": names})
    return names, numbering
