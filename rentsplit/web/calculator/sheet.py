"""The grid of bids: a row per person, a column per room, extra or chore.

Fields are named by keys that stay the same while rows and columns come and go: ``p.3.name``, ``c.1.beds``,
``bid.3.1``. Their order in the form is their order in the grid. static/js/calculator.js names them the same way.
"""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from rentsplit.money.currency import Currency
from rentsplit.money.errors import quote
from rentsplit.problem.types import Bid, Setup
from rentsplit.responses.locale import field_text

from ..forms.fields import Field, Form

# A larger table belongs in the paste box, where it is one field and not thousands.
MOST_PEOPLE = 20
MOST_COLUMNS = 30
FIELD = "sheet"
ROOM, EXTRA, CHORE = KINDS = ("room", "extra", "chore")
_NAME = re.compile(r"([pc])\.([0-9]{1,6})\.name")
_STARTING_SIZE = 3


@dataclass(frozen=True)
class Column:
    key: str
    kind: str
    default: str  # what it is called while its name is empty
    name: Field
    beds: Field
    min_rent: Field
    max_rent: Field

    @property
    def label(self) -> str:
        return quote(self.name.value.strip(), 80) or self.default

    @property
    def fields(self) -> tuple[Field, ...]:
        return self.name, self.beds, self.min_rent, self.max_rent


@dataclass(frozen=True)
class Cell:
    column: Column
    field: Field


@dataclass(frozen=True)
class Row:
    key: str
    default: str
    name: Field
    budget: Field
    heads: Field
    cells: tuple[Cell, ...]

    @property
    def label(self) -> str:
        return quote(self.name.value.strip(), 80) or self.default

    @property
    def fields(self) -> tuple[Field, ...]:
        return self.name, self.budget, self.heads, *(cell.field for cell in self.cells)


def default_names() -> dict[str, str]:
    return {
        "person": _("Person %(number)s"),
        ROOM: _("Room %(number)s"),
        EXTRA: _("Extra %(number)s"),
        CHORE: _("Chore %(number)s"),
    }


def too_many() -> str:
    message = _("The grid holds up to %(people)d people and %(columns)d columns. Paste or upload a larger table.")
    return message % {"people": MOST_PEOPLE, "columns": MOST_COLUMNS}


def holds(setup: Setup, bids: Sequence[Bid]) -> bool:
    return len(bids) <= MOST_PEOPLE and len(setup.rooms) + len(setup.extras) <= MOST_COLUMNS


def typed_amount(amount: int | None, currency: Currency) -> str:
    """As short as it can be, because the cells are narrow."""
    if amount is not None and amount % currency.whole == 0:
        return str(amount // currency.whole)
    return field_text(amount, currency)


class Sheet:
    def __init__(self, form: Form) -> None:
        self.form = form
        names = [match for name in form.typed if (match := _NAME.fullmatch(name))]
        people, columns = ([match[2] for match in names if match[1] == side] for side in "pc")
        self.overfull = len(people) > MOST_PEOPLE or len(columns) > MOST_COLUMNS
        self.people_keys, self.column_keys = people[:MOST_PEOPLE], columns[:MOST_COLUMNS]
        if not names:
            self.people_keys = [str(key) for key in range(_STARTING_SIZE)]
            self.column_keys = list(self.people_keys)
        self.focus = ""  # the name of a field that was just added

    def change(self, action: str) -> None:
        """``add:person``, ``add:<kind>``, ``remove:p.<key>`` or ``remove:c.<key>``."""
        verb, _colon, what = action.partition(":")
        if verb == "remove":
            self.people_keys = [key for key in self.people_keys if f"p.{key}" != what]
            self.column_keys = [key for key in self.column_keys if f"c.{key}" != what]
        elif what == "person":
            self._add("p", self.people_keys, MOST_PEOPLE)
        elif what in KINDS and (key := self._add("c", self.column_keys, MOST_COLUMNS)):
            self.form.typed[f"c.{key}.kind"] = what

    def _add(self, side: str, keys: list[str], most: int) -> str:
        if len(keys) >= most:
            self.form.complain(FIELD, too_many())
            return ""
        key = next(str(number) for number in range(most + 1) if str(number) not in keys)
        keys.append(key)
        self.focus = f"{side}.{key}.name"
        return key

    def fill(self, setup: Setup, bids: Sequence[Bid]) -> None:
        """Replace what is in the grid, and show the fields that the new table needs."""
        currency = setup.currency
        typed = {name: text for name, text in self.form.typed.items() if not name.startswith(("p.", "c.", "bid."))}
        for key, room in enumerate(setup.rooms):
            typed |= {
                f"c.{key}.name": room.name,
                f"c.{key}.beds": str(room.beds),
                f"c.{key}.min_rent": typed_amount(room.min_rent, currency),
                f"c.{key}.max_rent": typed_amount(room.max_rent, currency),
            }
        for key, extra in enumerate(setup.extras, len(setup.rooms)):
            typed |= {f"c.{key}.name": extra.name, f"c.{key}.kind": CHORE if extra.chore else EXTRA}
        for key, (person, bid) in enumerate(zip(setup.people, bids, strict=True)):
            typed |= {
                f"p.{key}.name": person.name,
                f"p.{key}.heads": str(person.heads),
                f"p.{key}.budget": typed_amount(bid.budget, currency),
            }
            extras = (
                -amount if extra.chore else amount for extra, amount in zip(setup.extras, bid.extras, strict=True)
            )
            for column, amount in enumerate((*bid.rooms, *extras)):
                typed[f"bid.{key}.{column}"] = typed_amount(amount, currency)
        needed = {
            "with_budgets": any(bid.budget is not None for bid in bids),
            "with_heads": setup.heads > len(setup.people),
            "with_beds": setup.places > len(setup.rooms),
            "with_limits": any(room.min_rent is not None or room.max_rent is not None for room in setup.rooms),
        }
        self.form.typed = typed | {name: "on" * wanted for name, wanted in needed.items()}
        self.people_keys = [str(key) for key in range(len(bids))]
        self.column_keys = [str(key) for key in range(len(setup.rooms) + len(setup.extras))]

    def columns(self) -> list[Column]:
        seen: Counter[str] = Counter()
        found = []
        for key in self.column_keys:
            kind = self.form.text(f"c.{key}.kind")
            kind = kind if kind in KINDS else ROOM
            seen[kind] += 1
            found.append(self._column(key, kind, default_names()[kind] % {"number": seen[kind]}))
        return found

    def rows(self) -> list[Row]:
        columns, default = self.columns(), default_names()["person"]
        return [self._row(key, default % {"number": at}, columns) for at, key in enumerate(self.people_keys, 1)]

    def patterns(self) -> dict[str, object]:
        """Empty parts with stand-ins for their keys, which the script copies."""
        columns = [self._column("__c__", kind, "") for kind in KINDS]
        row = self._row("__p__", "", columns[:1])
        return {"columns": columns, "row": self._row("__p__", "", []), "cell": row.cells[0]}

    def _column(self, key: str, kind: str, default: str) -> Column:
        fields = (self.form.field(f"c.{key}.{part}") for part in ("name", "beds", "min_rent", "max_rent"))
        return Column(key, kind, default, *fields)

    def _row(self, key: str, default: str, columns: Sequence[Column]) -> Row:
        name, budget, heads = (self.form.field(f"p.{key}.{part}") for part in ("name", "budget", "heads"))
        cells = tuple(Cell(column, self.form.field(f"bid.{key}.{column.key}")) for column in columns)
        return Row(key, default, name, budget, heads, cells)
