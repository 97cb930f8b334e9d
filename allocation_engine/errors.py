"""What can go wrong. No message holds a bid or a budget, so all of them are safe to log and to show."""

from __future__ import annotations

from typing import Any, Literal

Kind = Literal["floors", "ceilings", "floors-and-ceilings", "budgets", "unit", "flats"]

_REASONS: dict[Kind, str] = {
    "floors": "the least rents come to more than the rent allows",
    "ceilings": "the greatest rents come to less than the rent needs",
    "floors-and-ceilings": "the least and the greatest rents contradict each other",
    "budgets": "the budgets are too tight",
    "unit": "the limits leave no room for multiples of the unit",
    "flats": "every flat is ruled out by somebody, or has no split",
}


class InvalidProblem(ValueError):
    """The input makes no sense. `argument` names the parameter, and `code` is a stable word for the fault.

    `person` and `room` are the indices at fault, where a fault of a house lies with one person or one room.
    """

    def __init__(
        self, argument: str, code: str, message: str, *, person: int | None = None, room: int | None = None
    ) -> None:
        super().__init__(argument, code, message)
        self.argument = argument
        self.code = code
        self.message = message
        self.person = person
        self.room = room

    def __str__(self) -> str:
        return f"{self.argument}: {self.message}"


class Infeasible(Exception):
    """No envy-free split fits the limits.

    `kind` is the kind of limit in the way. For budgets, `closest` is the split (a `Split` from `solve`, a
    `HouseSplit` from `solve_house`) that fits once all budgets are raised by the least common amount; otherwise it
    is None. `stretched` is the `HouseSplit` in which going over a budget hurts, if one was worked out and it keeps the
    floors and ceilings. `exhausted` says that a search stopped at its bound of work. Unless `proven`, all that can be
    said is that no split was *found*.
    """

    def __init__(
        self, kind: Kind, closest: Any = None, exhausted: bool = False, stretched: Any = None, proven: bool = True
    ) -> None:
        super().__init__(kind)
        self.kind = kind
        self.closest = closest
        self.exhausted = exhausted
        self.stretched = stretched
        self.proven = proven and not exhausted

    def __str__(self) -> str:
        verdict = "no envy-free split fits" if self.proven else "no envy-free split that fits was found"
        caveat = " (not every hand-out was tried)" if self.exhausted else ""
        return f"{verdict}: {_REASONS[self.kind]}{caveat}"


class CheckFailed(Exception):
    """A split breaks one of its promises."""
