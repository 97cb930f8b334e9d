"""A list with one bid to a row, such as ``Ana, Attic, 900``, turned into a table with a row for each person."""

from itertools import islice, takewhile

from django.utils.translation import gettext as _

from rentsplit.money.currency import Currency
from rentsplit.problem.names import name_key

from . import labels
from .cells import EMPTY, Cell, Line, Row, Sheet, refusal
from .layout import is_contact_or_time


def pivoted(sheet: Sheet, currency: Currency) -> Sheet:
    """`sheet` itself unless names and rooms both come again and again, with one column of amounts that changes."""
    heads = (n for n, row in islice(sheet.rows.items(), 20) if 2 < len(row) < 12)
    top = next((n for n in heads if not any(cell.is_figure(currency) for cell in sheet.rows[n].values())), None)
    below = [(number, row) for number, row in sheet.rows.items() if top is not None and number > top]
    if top is None or not below:
        return sheet
    heading, first = sheet.rows[top], below[0][1]
    wordy = [n for n in heading if n in first and not first[n].is_figure(currency) and not is_contact_or_time(first[n])]
    what = next((n for n in heading if labels.heads_the_rooms(heading[n].text)), None)
    free = sorted((n for n in wordy if n != what), key=lambda n: not labels.asks_for_a_name(heading[n].text))
    if len(free) < 1 + (what is None):
        return sheet
    who, what = free[0], what or free[1]
    body = dict(takewhile(lambda pair: what in pair[1] and len(pair[1]) > 1, below))
    people: dict[str, dict[int, Row]] = {}
    name = first[who]
    for number, row in body.items():
        name = row.get(who, name)  # a merged cell has its text in the first row only
        people.setdefault(name_key(name.text[:400]), {})[number] = row | {who: name}
    rooms = {name_key(row[what].text[:400]): Cell(row[what].text) for row in body.values()}
    others = sorted({column for row in body.values() for column in row} - {who, what})
    numbers = [n for n in others if 2 * sum(row.get(n, EMPTY).is_figure(currency) for row in body.values()) > len(body)]
    numbers = [n for n in numbers if n in heading and not labels.is_numbering(heading[n].text)]
    numbers = [n for n in numbers if not is_contact_or_time(first.get(n, EMPTY))]
    texts = {n: [{row[n].text for row in own.values() if n in row} for own in people.values()] for n in numbers}
    changing = [n for n in numbers if any(len(own) > 1 for own in texts[n])] or numbers
    most = len(body) - 1 if labels.heads_the_rooms(heading[what].text) else (len(body) + 1) // 2
    if len(changing) != 1 or len(rooms) < 2 or len(people) > most:
        return sheet
    bid, place = changing[0], {key: column for column, key in enumerate(rooms, 2)}
    moved = {n: new for new, n in enumerate((n for n in others if n != bid), len(rooms) + 2)}
    unit = heading[bid].text.translate(dict.fromkeys(map(ord, "()[]/")))  # it may name a period, or percent
    rows = {number: row for number, row in sheet.rows.items() if number not in body}
    rows[top] = {1: Cell(f"Name ({unit})")} | {place[key]: cell for key, cell in rooms.items()}
    rows[top] |= {new: heading[column] for column, new in moved.items() if column in heading}
    for own in people.values():
        seen: dict[int, int] = {}
        wide = rows[min(own)] = {1: own[min(own)][who]}
        for number, row in own.items():
            column = place[name_key(row[what].text[:400])]
            if seen.setdefault(column, number) != number:
                lines = {"first": Line(True, seen[column], row[who].text), "second": Line(True, number, row[who].text)}
                raise refusal(_("Both %(first)s and %(second)s give the same thing. Keep one.") % lines)
            wide |= {new: row[old] for old, new in (moved | {bid: column}).items() if old in row and new not in wide}
    hidden = {position for position in sheet.hidden if position[0]}
    notes = [*sheet.notes, _("Read as one bid to a row. Each room counts as a column, from B on.")]
    return Sheet(dict(sorted(rows.items())), notes, hidden=hidden)
