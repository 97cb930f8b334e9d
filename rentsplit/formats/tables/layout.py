"""Finds the table on a sheet: its heading row, its column of names, and what is only title or footnote.

Whatever might be a bid stays in the table, to be read or refused there. What is left out is named in a note.
"""

import re
from collections import Counter
from collections.abc import Set
from dataclasses import dataclass

from django.utils.translation import gettext as _

from rentsplit.money.currency import Currency
from rentsplit.money.errors import quote
from rentsplit.problem.names import name_key

from . import labels
from . import vocabulary as words
from .cells import EMPTY, Cell, Line, Row, Sheet, refusal, unsaved_formula
from .choices import Chosen
from .headings import join_rows
from .stated import StatedRent, take_rents

_CONTACT_OR_TIME = re.compile(
    r"\d{4}[-/.] ?\d\d?[-/.] ?\d\d?(?!\d).*|\d\d?[-/.] ?\d\d?[-/.] ?(\d\d|\d{4})(?!\d).*|.*\b\d\d?:\d\d\b.*"
    r"|\d\d?[ -][^\W\d]{3,9}\.?[ -]\d{2,4}|[^\W\d]{3,9}\.? \d\d?,? \d{4}|\d{4}年.*"
    r"|\S+@\S+\.\w+|https?://\S+|(\+\d|0\d|\(\d{3}\))[\d ()-]{7,}|\d{3}-\d{3}-\d{4}"
)
Rows = dict[int, Row]
Spots = dict[int, frozenset[int]]  # for each row, the columns in which it holds a figure


@dataclass(frozen=True)
class Layout:
    top: Line  # the row of headings
    names: Line  # the column
    surnames: tuple[Line, ...]
    rows: tuple[Line, ...]
    columns: tuple[Line, ...]
    numbering: tuple[Line, ...]
    margins: dict[Line, Row]  # titles, footnotes, further blocks, an upper heading; but for those that were chosen
    left_out: tuple[Line, ...]  # all titles, footnotes and further blocks
    loose: Set[int]  # the rows of a further block that has no title
    rents: tuple[StatedRent, ...]
    chosen: Chosen

    def said(self, line: Line) -> str:
        """A margin's text. An amount that was cut at its comma is whole again."""
        text = ", ".join(cell.text[:400] for cell in self.margins[line].values())[:2000]
        return re.sub(r"((?<![\d.,])\d\d?,) (\d{3}\b)", r"\1\2", text)


def is_contact_or_time(cell: Cell) -> bool:
    return cell.number is None and len(cell.text) < 200 and bool(_CONTACT_OR_TIME.fullmatch(cell.text))


def find_layout(sheet: Sheet, currency: Currency, chosen: Chosen) -> Layout:
    rows = dict(sheet.rows)
    if not rows:
        message = _("This is empty. Give a row of room names, then a row for each person with their name and bids.")
        raise refusal(message)
    rents = take_rents(sheet, rows, currency, chosen.keys())
    ignored = {position for position, kind in chosen.items() if kind == labels.Kind.ASIDE}
    figures = {
        number: frozenset(
            column
            for column, cell in row.items()
            if cell.is_figure(currency) and not is_contact_or_time(cell) and (False, column) not in ignored
        )
        for number, row in rows.items()
    }
    kept = {number: row for number, row in rows.items() if (True, number) not in ignored}
    upper = {number: rows.pop(number) for number in _join_headings(kept, figures)}
    top = _heading_row(kept, {number: figures[number] for number in kept})
    heading = kept[top]
    body = {number: row for number, row in rows.items() if number > top and not _repeats(row, heading)}
    block = _further_block(heading, body, figures)
    above = {number: row for number, row in body.items() if number not in block}
    footnotes = {*block} | _footnotes(above) | _units(heading, body, figures)
    footnotes -= {number for is_row, number in chosen if is_row and (True, number) not in ignored}
    body = {number: row for number, row in body.items() if number not in footnotes}
    bidding = {number: row for number, row in body.items() if number in kept}
    if not bidding:
        raise refusal(_("There are no bids under the headings in row %(row)d. Add a row per person.") % {"row": top})

    if _lacks_its_corner(heading, bidding):
        heading = {column + 1: cell for column, cell in heading.items()}
    used = sorted({column for row in (heading, *bidding.values()) for column in row})
    columns = [Line(False, column, heading.get(column, EMPTY).text) for column in used]
    names, numbering = _name_column(columns, bidding, figures, chosen)
    names, *surnames = _with_surnames(names, columns, bidding, figures, chosen)
    for cell in (*heading.values(), *(row.get(names.number, EMPTY) for row in bidding.values())):
        if cell.unsaved:
            raise refusal(unsaved_formula(cell))
    outside = upper | {number: row for number, row in rows.items() if number < top or number in footnotes}
    margins = {Line(True, number, _first(row).text): row for number, row in outside.items()}
    called = {n: [row[one.number].text for one in (names, *surnames) if one.number in row] for n, row in body.items()}
    return Layout(
        top=Line(True, top, names.text),
        names=names,
        surnames=tuple(surnames),
        rows=tuple(Line(True, number, " ".join(parts)) for number, parts in called.items()),
        columns=tuple(column for column in columns if column not in (names, *surnames, *numbering)),
        numbering=tuple(numbering),
        margins={line: row for line, row in margins.items() if line.position not in chosen},
        left_out=tuple(line for line in margins if line.number not in upper),
        loose=set(block) if block and figures[block[0]] else set(),
        rents=tuple(rents),
        chosen=chosen,
    )


def _first(row: Row) -> Cell:
    return row[min(row)]


def _join_headings(rows: Rows, figures: Spots) -> list[int]:
    """Make one row of a heading in two, and say which row is gone."""
    start = next((number for number in rows if len(figures[number]) > 1), 0)
    upper, lower = start - 2, start - 1
    if upper not in rows or lower not in rows or figures[upper] or figures[lower]:
        return []
    joined = join_rows(rows[upper], rows[lower])
    filled = {column for number, row in rows.items() if number >= start for column in row}
    # What stands over an empty column is part of a title, unless it is a keyword such as "Budget".
    over_nothing = [cell for column, cell in (joined or {}).items() if column not in filled]
    if joined is None or any(labels.room_label(cell.text).kind is labels.Kind.ROOM for cell in over_nothing):
        return []
    rows[lower] = joined
    del rows[upper]
    return [upper]


def _heading_row(rows: Rows, figures: Spots) -> int:
    """The fullest row above the first row of bids. Rooms may be numbers if the corner shows that it is a heading."""
    patterns = Counter(columns for columns in figures.values() if columns)
    if not patterns:
        odd = (cell for row in list(rows.values())[1:] for cell in list(row.values())[1:])
        if cell := next((cell for cell in odd if any(map(str.isdecimal, cell.text))), None):
            message = _("No cell holds an amount: “%(text)s” is not one. Type numbers, such as 1200.")
            raise refusal(message % {"text": quote(cell.text)})
        message = _("There are no bids here. Give a row of room names, then a row per person with their name and bids.")
        raise refusal(message)
    of_bids = max(patterns, key=lambda columns: patterns[columns] * len(columns) ** 2)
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


def _further_block(heading: Row, body: Rows, figures: Spots) -> list[int]:
    """The rows of a second list under the bids, such as the bills: too narrow for bids, or with headings."""
    keyed = {column for column, cell in heading.items() if labels.is_keyword(cell.text)}
    rows = {number: row for number, row in body.items() if not labels.is_keyword(_first(row).text)}
    width = max((len(figures[number]) for number in list(rows)[:3]), default=0)
    numbers, found, narrow = list(rows), [], True
    for index in reversed(range(1, len(numbers))):
        number, row = numbers[index], rows[numbers[index]]
        closed = sum(cell.text.casefold() in words.RULED_OUT for cell in row.values())
        narrow = narrow and 2 * (len(figures[number]) + closed) <= width and keyed.isdisjoint(row)
        headed = len(row) > 2 and not figures[number] and not closed and index < len(numbers) - 1
        titled = (len(row) == 1 and index < len(numbers) - 2) or labels.is_total(_first(row).text)
        gap = number - 1 not in body
        filled = any(figures[later] for later in numbers[index:]) or (gap and titled and len(rows[numbers[-1]]) > 1)
        if filled and ((narrow and (gap or titled)) or (headed and gap)):
            found, narrow = numbers[index:], True
    return found


def _footnotes(body: Rows) -> set[int]:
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


def _units(heading: Row, body: Rows, figures: Spots) -> set[int]:
    """A row right under the heading that holds only units, such as ``-, €, €``."""
    number = min(body, default=0)
    row = body.get(number, {})
    short = len(row) > 1 and not figures[number] and all(len(cell.text) <= 12 for cell in row.values())
    return {number} if short and row.get(min(heading), EMPTY).text in ("", "-") else set()


def _lacks_its_corner(heading: Row, body: Rows) -> bool:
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


def _name_column(columns: list[Line], body: Rows, figures: Spots, chosen: Chosen) -> tuple[Line, list[Line]]:
    """The column of names, and any in front of it that only numbers the rows."""
    if named := [column for column in columns if chosen.get(column.position) == labels.Kind.NAMES]:
        return named[0], []
    texts = {one: [row[one.number] for row in body.values() if one.number in row] for one in columns}
    free = [column for column in columns if column.position not in chosen and texts[column]] or columns
    numbers = [one for one in free if 2 * sum(one.number in figures[number] for number in body) > len(body)]
    numbering = [one for one in free[:1] if one in numbers and labels.is_numbering(one.text)]
    other = [one for one in free if labels.is_aside(one.text) or labels.mentions(words.OTHER_WORDS, one.text)]
    rest = [one for one in free if one not in other and not all(map(is_contact_or_time, texts[one]))] or free
    wordy = [column for column in rest if column not in numbers]
    names = [  # the likeliest first; a form that asks for no name knows people by their address
        *(column for column in rest[:1] if labels.is_corner(column.text)),
        *(column for column in wordy if labels.heads_the_people(column.text)),
        *(column for column in wordy if labels.asks_for_a_name(column.text)),
        *(column for column in wordy if column in rest[: 1 + len(numbering)] or labels.is_corner(column.text)),
        *(column for column in free if all("@" in cell.text for cell in texts[column])),
        rest[0],
    ][0]
    if names in numbers and not labels.is_corner(names.text) and not labels.is_numbering(names.text):
        message = _(
            "The names should be in %(line)s, but it holds numbers. Add a column of names in front. "
            "If those numbers are the names, head it “Name”."
        )
        raise refusal(message % {"line": names})
    return names, [column for column in numbering if column != names]


def _with_surnames(names: Line, columns: list[Line], body: Rows, figures: Spots, chosen: Chosen) -> list[Line]:
    """The columns that make up a name, with the given name first."""
    if chosen.get(names.position) == labels.Kind.NAMES:
        return [column for column in columns if chosen.get(column.position) == labels.Kind.NAMES]
    wordy = [one for one in columns if one.position not in chosen and not any(one.number in figures[n] for n in body)]
    keys = words.SURNAME_KEYS | ({"name"} if any(labels.key(one.text) == "vorname" for one in wordy) else set())
    family = [column for column in wordy if labels.key(column.text) in keys]
    given = [column for column in (names, *wordy) if column not in family and labels.asks_for_a_name(column.text)]
    return [given[0], family[0]] if given and family and names in (given[0], family[0]) else [names]
