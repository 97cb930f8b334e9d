"""What can go wrong. No message holds a bid or a budget, so all of them are safe to log and to show."""

from __future__ import annotations

from typing import Any, Literal

Kind = Literal["floors", "ceilings", "floors-and-ceilings", "budgets", "unit"]

_REASONS: dict[Kind, str] = {
    "floors": "the least rents come to more than the rent allows",
    "ceilings": "the greatest rents come to less than the rent needs",
    "floors-and-ceilings": "the least and the greatest rents contradict each other",
    "budgets": "the budgets are too tight",
    "unit": "the limits leave no room for multiples of the unit",
}


class InvalidProblem(ValueError):
    """The input makes no sense. `argument` names the parameter, and `code` is a stable word for the fault."""

    def __init__(self, argument: str, code: str, message: str) -> None:
        super().__init__(argument, code, message)
        self.argument = argument
        self.code = code
        self.message = message

    def __str__(self) -> str:
        return f"{self.argument}: {self.message}"


class Infeasible(Exception):
    """No envy-free split fits the limits.

    `kind` is the kind of limit in the way. For budgets, `closest` is the split (a `Split` from `solve`, a
    `HouseSplit` from `solve_house`) that fits once all budgets are raised by the least common amount; otherwise it
    is None. `exhausted` says that the search stopped at `MAX_TIED_CHOICES`, with tied choices left untried.
    """

    def __init__(self, kind: Kind, closest: Any = None, exhausted: bool = False) -> None:
        super().__init__(kind)
        self.kind = kind
        self.closest = closest
        self.exhausted = exhausted

    def __str__(self) -> str:
        caveat = " (not every tied choice was tried)" if self.exhausted else ""
        return f"no envy-free split fits: {_REASONS[self.kind]}{caveat}"


class CheckFailed(Exception):
    """A split breaks one of its promises."""
