"""What stands around the table. A title or a remark is left out, unless it could change the money."""

import re
from collections.abc import Iterator

from django.utils.translation import gettext as _

from rentsplit.money.errors import quote
from rentsplit.money.periods import period_named

from . import labels
from . import vocabulary as words
from .bids import some
from .cells import EMPTY, Line
from .figures import Figures
from .grid import lines_of
from .headings import GROUPS
from .labels import BID_ON, Kind
from .layout import Layout
from .reading import Answer, Question
from .stated import amounts_in, is_filler


def periods(layout: Layout) -> Iterator[tuple[str | None, str]]:
    """Those that the corner names, or a line such as ``All bids are per week``."""
    yield period_named(layout.names.text[:400]), str(layout.names)
    for line in layout.margins:
        text = layout.said(line)
        beside = abs(line.number - layout.top.number) == 1 and layout.names.number not in layout.margins[line]
        if not amounts_in(text) and (beside or labels.mentions(words.BID_WORDS, text)):
            yield period_named(text), str(line)


def questions(layout: Layout, figures: Figures) -> Iterator[Question]:
    sides = figures.who | figures.what
    named = lines_of(sides, Kind.PERSON, *BID_ON)
    columns = [line for line in named if not line.is_row]
    names = "|".join(re.escape(sides[line].name[:80]) for line in named if len(sides[line].name) > 1)
    amounts = [amount for bid in figures.bids.values() for amount in bid.values()] or [0]
    low, high = min(amounts), max(amounts)
    headings, remarks = [], []
    for line in layout.margins:
        row, text = layout.margins[line], layout.said(line)
        if abs(line.number - layout.top.number) == 1 and _is_a_heading(line, layout, columns, figures):
            headings.append(line)
        bids = [figures.grid.peek(row.get(column.number, EMPTY)) for column in columns]
        like_bids = [0 < max(low / 2, high / 5) <= (bid or 0) <= 1.5 * high for bid in bids] or [False]
        has_bids = line.number > layout.top.number and (any if line.number in layout.loose else all)(like_bids)
        has_amount = any(40 * (figures.grid.peek(cell) or 0) > high for cell in amounts_in(text))
        if has_bids or (has_amount and names and re.search(rf"(?i)(?<!\w)(?:{names})(?!\w)", line.text[:400])):
            remarks.append(line)
    remarks += [line for line in named if labels.mentions(words.LIMIT, line.text) and not sides[line].certain]
    for line in (line for line in lines_of(figures.what, Kind.ASIDE) if line.position not in layout.chosen):
        remarks += [line] * any(labels.mentions(words.LIMIT, figures.grid.cell(one, line).text) for one in figures.who)
    homes = {home for room in figures.rooms for home in words.HOME.findall(room.text[:400].casefold())}
    for line in (headings + [layout.top] * (len(homes) > 1 and figures.spare > 0))[:1]:
        message = _(
            "The headings in row %(row)d say more than is read: “%(text)s”. "
            "Give each home a table of its own, and put beds or extras in the rooms’ own headings."
        )
        said = quote(layout.said(line) if line in headings else ", ".join(room.text for room in figures.rooms), 80)
        yield Question(message % {"row": line.number, "text": said}, [Answer("accept", "heading")])
    if remarks:
        message = _("A bid or a limit may stand unread in %(lines)s. If so, give it a cell in the table.")
        yield Question(message % {"lines": some(remarks)}, [Answer("accept", "remarks")])


def _is_a_heading(line: Line, layout: Layout, columns: list[Line], figures: Figures) -> bool:
    """Whether a row next to the headings tells the columns apart, where a title would speak of them all."""
    row = layout.margins[line]
    texts = {
        column.number: text
        for column in columns
        if not is_filler(text := row.get(column.number, EMPTY).text, figures.grid.currency)
        and not (labels.key(text) in GROUPS or labels.heads_the_rooms(text) or labels.mentions(words.AREA, text))
    }
    corner = row.get(layout.names.number, EMPTY).text
    if not texts or (len(set(texts.values())) == 1 and columns[0].number in texts and len(texts) in (1, len(columns))):
        return False
    return len(texts) == len(columns) or corner in ("", "-") or labels.is_corner(corner)
