"""The grid of bids: a row per person (``p.3.name``) and a column per room, extra or chore (``c.1.name``).

A bid is a field of its row, named by its column's key: ``p.3.1``, with ``p.3.alone.1`` for having a shared room
alone and ``p.3.no.1`` to rule the room out. static/js/calculator.js names them the same way.
"""

from collections import Counter
from collections.abc import Sequence

from django.utils.translation import gettext as _

from rentsplit.formats.tables.bids import Table, read_lines
from rentsplit.formats.tables.cells import Cell, Line, Sheet
from rentsplit.formats.tables.grid import BadCells, Grid
from rentsplit.formats.tables.labels import Kind, Label
from rentsplit.money.currency import Currency
from rentsplit.money.errors import quote
from rentsplit.problem.errors import BadInput
from rentsplit.problem.types import Bid, Setup
from rentsplit.responses.locale import field_text

from ..forms.fields import Form
from ..forms.options import OptionsForm, typed_room
from ..forms.rows import Row, flatten, keys_of
from .roles import role_name

# A larger table belongs in the paste box, where it is one field and not thousands.
MOST_PEOPLE = 20
MOST_COLUMNS = 30
FIELD = "sheet"
KINDS = ("room", "extra", "chore")
COULD_STRETCH, RULED_OUT = "yes", "no"  # the table reader's own words, in every language
# The other fields of a row and of a column, each with the box that makes it count.
_OF_PEOPLE = {"budget": "with_budgets", "strain": "with_budgets", "heads": "with_couples"}
_OF_ROOMS = {"beds": "with_beds", "min_rent": "with_limits", "max_rent": "with_limits"}


class _Named(Line):
    """The grid shows no row numbers or column letters."""

    def __str__(self) -> str:
        return quote(self.text, 80)


def default_names() -> dict[str, str]:
    return {
        "person": _("Person %(number)s"),
        "room": _("Room %(number)s"),
        "extra": _("Extra %(number)s"),
        "chore": _("Chore %(number)s"),
    }


def too_many() -> str:
    message = _("The grid holds up to %(people)d people and %(columns)d columns. Paste or upload a larger table.")
    return message % {"people": MOST_PEOPLE, "columns": MOST_COLUMNS}


def holds(setup: Setup, bids: Sequence[Bid]) -> bool:
    """The grid has no place for sizes, a period, or the rooms that people have already."""
    if (
        setup.period != Setup.period
        or any(room.size for room in setup.rooms)
        or any(one.room is not None for one in setup.people)
    ):
        return False
    return len(bids) <= MOST_PEOPLE and len(setup.rooms) + len(setup.extras) <= MOST_COLUMNS


def typed_grid(setup: Setup, bids: Sequence[Bid]) -> dict[str, str]:
    def short(amount: int | None) -> str:  # the cells are narrow
        whole, part = divmod(amount or 0, setup.currency.whole)
        return field_text(amount, setup.currency) if part or amount is None or not setup.currency.digits else str(whole)

    columns = [typed_room(room, setup.currency) for room in setup.rooms]
    columns += [{"name": extra.name, "kind": "chore" if extra.chore else "extra"} for extra in setup.extras]
    signs = [-1 if column.get("kind") == "chore" else 1 for column in columns]
    people = [
        {"name": person.name, "heads": str(person.heads), "budget": short(bid.budget), "strain": str(bid.strain or "")}
        | {str(key): short(amount and signs[key] * amount) for key, amount in enumerate((*bid.rooms, *bid.extras))}
        | {f"no.{key}": "on" for key in person.cannot_take}
        | {f"alone.{key}": short(amount) for key, amount in enumerate(bid.whole_rooms)}
        for person, bid in zip(setup.people, bids, strict=True)
    ]
    boxes = {
        "with_budgets": "on" * any(bid.budget is not None for bid in bids),
        "with_ruled": "on" * any(person.cannot_take for person in setup.people),
    }
    return flatten("c", columns) | flatten("p", people) | boxes | {"source": "grid"}


def kind_of(strip: Row) -> str:
    return "person" if strip.side == "p" else strip.text("kind") if strip.text("kind") in KINDS else "room"


def strips(form: Form, side: str) -> list[Row]:
    """The rows (``p``) or the columns (``c``)."""
    seen: Counter[str] = Counter()
    found = []
    for key in keys_of(form, side)[: MOST_PEOPLE if side == "p" else MOST_COLUMNS]:
        kind = kind_of(Row(form, side, key))
        seen[kind] += 1
        found.append(Row(form, side, key, default_names()[kind] % {"number": seen[kind]}))
    return found


def overfull(form: Form) -> bool:
    return len(keys_of(form, "p")) > MOST_PEOPLE or len(keys_of(form, "c")) > MOST_COLUMNS


def filled(form: Form) -> tuple[list[Row], list[Row]]:
    """The rows and columns that are not wholly empty."""
    parts = ("name", "budget", *keys_of(form, "c"))
    rows = [row for row in strips(form, "p") if any(map(row.text, parts))]
    return rows, [one for one in strips(form, "c") if one.text("name") or any(row.text(one.key) for row in rows)]


def is_shared(column: Row) -> bool:
    beds = column.count("beds")
    return kind_of(column) == "room" and isinstance(beds, int) and beds > 1


def field_for(form: Form, side: str, index: int, part: str, room: str | None) -> str:
    """The field behind a path into the solve/ body, such as ``people.0.whole_room_bids.2``."""
    rows, columns = filled(form)
    rooms = [column for column in columns if kind_of(column) == "room"]
    strip = {"people": rows, "rooms": rooms, "extras": [one for one in columns if one not in rooms]}[side][index]
    if part == "whole_room_bids" and room:
        return strip[f"alone.{rooms[int(room)].key}"].name
    return strip[part if part in _OF_PEOPLE or part in _OF_ROOMS else "name"].name


def read(form: OptionsForm, currency: Currency) -> Table:
    """Hand the grid to the table reader. Raises `BadInput`, by field."""
    rows, columns = filled(form)
    if not rows or not columns:
        raise BadInput.at(FIELD, _("Type everyone’s bids, or load an example."))
    down, across = _lines(form, rows, _OF_ROOMS, is_row=True), _lines(form, columns, _OF_PEOPLE, is_row=False)
    for column in filter(is_shared, columns if form.text("with_beds") else ()):
        line = _Named(False, len(across), _("%(room)s, alone") % {"room": column.label})
        across[line] = Label(Kind.WHOLE_ROOM, column.label), f"alone.{column.key}"
    meaning = {line: it for line, (_label, it) in (down | across).items()}

    def field_at(*lines: Line) -> str:
        match [meaning[line] for line in sorted(lines, key=lambda line: not line.is_row)]:
            case [Row() as row, Row() as column]:
                return row[column.key].name
            case [Row() as strip, str(part)] | [str(part), Row() as strip]:
                return strip[part].name
            case [Row() as strip]:
                return strip["name"].name
        return FIELD

    ticked = [
        (row, key) for row in rows for key in keys_of(form, "c") if row.text(f"no.{key}") and form.text("with_ruled")
    ]
    texts = (
        form.typed
        | {row[key].name: RULED_OUT for row, key in ticked}
        | {row[f"alone.{key}"].name: "" for row, key in ticked}
    )
    cells = {
        row.number: {one.number: Cell(texts.get(field_at(row, one), "").strip()) for one in across} for row in down
    }
    grid = Grid(Sheet(cells), currency, list(down), list(across))
    grid.period = form.period
    grid.scale = form.rent if "room" in map(kind_of, columns) else None  # an estate's total is no guide to its bids
    who, what = ({line: label for line, (label, _it) in side.items()} for side in (down, across))
    try:
        return read_lines(grid, who, what)
    except BadCells as error:
        places = zip(error.places, grid.complaints, strict=True)
        raise BadInput({field_at(*lines): [said] for lines, said in places}) from None


def _lines(form: Form, own: list[Row], parts: dict[str, str], *, is_row: bool) -> dict[Line, tuple[Label, Row | str]]:
    """Each line with its strip, or its part of one. As in a spreadsheet, the budgets are one more column."""
    found: list[tuple[Label, Row | str]] = [(Label(Kind(kind_of(strip)), strip.label), strip) for strip in own]
    kinds = {part: Kind[part.upper()] for part, box in parts.items() if form.text(box)}
    found += [(Label(kind, role_name(kind)), part) for part, kind in kinds.items()]
    return {_Named(is_row, number, label.name): (label, it) for number, (label, it) in enumerate(found)}
