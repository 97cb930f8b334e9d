"""The arithmetic of a table whose roles are still being settled: its places, and what the bids add up to."""

import re
from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from functools import cached_property

from .cells import Cell, Line
from .grid import Grid, Side, lines_of
from .labels import BID_ON, Kind


class Figures:
    def __init__(self, grid: Grid, who: Side, what: Side, write: Callable[[int], str]) -> None:
        self.grid, self.who, self.what, self.write = grid, who, what, write
        self.target: int | None = None  # what bids for the rent would add up to

    @property
    def people(self) -> list[Line]:
        return lines_of(self.who, Kind.PERSON)

    @property
    def rooms(self) -> list[Line]:
        return lines_of(self.what, Kind.ROOM)

    @cached_property
    def weights(self) -> dict[Line, int]:
        """How often each line counts in a person's sum: once for each bed, and a chore against it."""
        rows = lines_of(self.who, Kind.BEDS)
        typed = {room: self.grid.cell(rows[0], room).text for room in self.what} if rows else {}
        beds = {room: int(text) for room, text in typed.items() if re.fullmatch(r"[1-9]\d{0,2}", text)}
        return {line: -1 if it.kind is Kind.CHORE else beds.get(line) or it.beds or 1 for line, it in self.what.items()}

    @property
    def spare(self) -> int:
        return sum(self.weights[room] for room in self.rooms) - len(self.people)

    @cached_property
    def bids(self) -> dict[Line, dict[Line, int]]:
        """Each person's amounts, as far as they can be read."""
        grid, lines = self.grid, lines_of(self.what, *BID_ON)
        return {
            person: {line: amount for line in lines if (amount := grid.peek(grid.cell(person, line))) is not None}
            for person in self.people
        }

    def sums(self, without: Sequence[Line] = ()) -> dict[Line, int]:
        """Of those who bid on everything."""
        lines = {line: self.weights[line] * (line not in without) for line in lines_of(self.what, *BID_ON)}
        full = ((person, bid) for person in self.people if lines.keys() <= (bid := self.bids[person]).keys())
        return {person: sum(weight * bid[line] for line, weight in lines.items()) for person, bid in full}

    def on_the_rent(self, sums: Mapping[Line, int]) -> bool:
        return 2 * sum(total == self.target for total in sums.values()) > len(sums)

    def agree(self, sums: Mapping[Line, int]) -> bool:
        """Whether most people's bids come to the rent, or everyone's to the same amount."""
        return self.on_the_rent(sums) or (len(sums) > 1 and len(set(sums.values())) == 1)

    def sums_up(self, line: Line, parts: Mapping[Line, int], crossing: Sequence[Line], count: int = 1) -> int | None:
        """In how many places `line` holds the weighted sum of `parts` over `count`. None if anywhere it does not."""
        found = 0
        for other in crossing:
            own = self.roughly(line, other)
            amounts = [None] if own is None else [self.roughly(part, other) for part in parts]
            if own is not None and None not in amounts:
                total = sum(weight * (amount or 0) for weight, amount in zip(parts.values(), amounts, strict=True))
                if 2 * abs(own * count - total) > self.grid.currency.whole * count * (count > 1):
                    return None
                found += 1
        return found

    def roughly(self, one: Line, other: Line) -> int | None:
        """A cell's number, even if it is a percentage or has an average's many decimals."""
        cell = self.grid.cell(one, other)
        if re.fullmatch(r"[0-9]{1,12}[.,][0-9]{4,20}", cell.text):
            return round(Decimal(cell.text.replace(",", ".")) * self.grid.currency.whole)
        return self.grid.peek(Cell(cell.text[:-1]) if cell.text.endswith("%") else cell)
