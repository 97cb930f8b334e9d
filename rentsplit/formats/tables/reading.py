"""What was understood of a table, to be shown back: each row's and column's role with the reason, and the rent."""

from dataclasses import dataclass
from typing import Literal

from django.utils.translation import gettext as _

from rentsplit.problem.errors import BadInput

from .bids import Table
from .cells import Line, column_letters
from .labels import Kind

RentSource = Literal["given", "stated", "sums"]


@dataclass(frozen=True, repr=False)
class Part:
    """A row or a column. If it is in `doubt`, `role` is a guess, and the table is refused until one is chosen."""

    line: Line
    name: str
    role: Kind
    reason: str  # empty for a plain room or person
    doubt: bool
    roles: tuple[Kind, ...]  # what it can be changed to
    cells: tuple[str, ...] = ()  # of a row in the table, one per column

    @property
    def key(self) -> str:
        """Its name in `Choices`."""
        return f"#{self.line.number}"

    @property
    def place(self) -> str:
        return str(self.line.number) if self.line.is_row else column_letters(self.line.number)

    @property
    def heading(self) -> str:
        return self.line.text


@dataclass(repr=False)
class Reading:
    """Filled as far as the reader got. It ends with a `table` or an `error`."""

    table: Table | None = None
    error: BadInput | None = None
    columns: tuple[Part, ...] = ()
    rows: tuple[Part, ...] = ()
    rent: int | None = None
    rent_source: RentSource | None = None
    rent_reason: str = ""
    period: str | None = None
    percent: bool = False
    percent_in_doubt: bool = False
    flip_in_doubt: bool = False
    encoding: str | None = None
    notes: tuple[str, ...] = ()


def role_name(role: Kind) -> str:
    return {
        Kind.PERSON: _("Person"),
        Kind.BEDS: _("Beds"),
        Kind.MIN_RENT: _("Minimum rent"),
        Kind.MAX_RENT: _("Maximum rent"),
        Kind.SIZE: _("Room sizes"),
        Kind.ADJUST: _("Percent for features"),
        Kind.NAMES: _("Names"),
        Kind.ROOM: _("Room"),
        Kind.EXTRA: _("Extra"),
        Kind.CHORE: _("Chore"),
        Kind.WHOLE_ROOM: _("Shared room, alone"),
        Kind.BUDGET: _("Budget"),
        Kind.STRAIN: _("Could stretch"),
        Kind.HEADS: _("Number of people"),
        Kind.HAS_ROOM: _("Room they have"),
        Kind.KEEPS_AT: _("Rent they keep"),
        Kind.TOTAL: _("Total"),
        Kind.ASIDE: _("Left out"),
    }[role]
