"""What was understood of a table, to be shown back, and what it leaves open."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from rentsplit.problem.errors import BadInput

from .bids import Table
from .cells import FIELD, Line
from .labels import Kind

RentSource = Literal["given", "stated", "sums"]
TOPICS = ("scale", "direction", "heading", "remarks")  # the doubts that can be let pass


class Answer(NamedTuple):
    """One thing that a caller can say, so that every door offers the same."""

    about: Line | Literal["rent", "flip", "percent", "accept"]
    value: str  # a role, a plain decimal, yes or no, or a topic


class Question(NamedTuple):
    text: str
    answers: Sequence[Answer]
    field: str = FIELD


class Unsettled(BadInput):
    def __init__(self, *questions: Question) -> None:
        super().__init__({one.field: [q.text for q in questions if q.field == one.field] for one in questions})
        self.questions = questions


@dataclass(frozen=True, repr=False)
class Part:
    """A row or a column. If it is in `doubt`, `role` is a guess, and the table is refused until one is chosen."""

    line: Line
    name: str
    role: Kind
    beds: int | None
    reason: str  # empty for a plain room or person
    doubt: bool
    roles: tuple[Kind, ...]  # what it can be changed to
    cells: tuple[str, ...]  # of a row in the table, one per column


@dataclass(repr=False)
class Reading:
    """Filled as far as the reader got. It ends with a `table`, or with an `error` that may hold `questions`."""

    table: Table | None = None
    error: BadInput | None = None
    questions: tuple[Question, ...] = ()
    columns: tuple[Part, ...] = ()
    rows: tuple[Part, ...] = ()
    rent: int | None = None
    rent_source: RentSource | None = None
    rent_reason: str = ""
    period: str | None = None
    percent: bool = False
    encoding: str | None = None
    notes: tuple[str, ...] = ()
