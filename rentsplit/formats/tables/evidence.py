"""Settles what each row and column is: by the user's choice, else by its label, else by what its cells hold.

A label that is no known word makes a room or a person only if the figures bear that out. Where they speak against it
but do not say what else it is, the line is marked as in doubt, and the table is refused until somebody chooses.
"""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from statistics import median

from django.utils.translation import gettext as _

from . import labels
from . import vocabulary as words
from .cells import Cell, Line
from .choices import Chosen
from .grid import Grid, Side, lines_of
from .headings import room_labels
from .labels import BID_ON, Kind
from .layout import is_contact_or_time

_SMALL, _LARGE = 8, 2  # a column so many times below or above all other bids is on another scale


def by_labels(down: Sequence[Line], across: Sequence[Line], chosen: Chosen) -> tuple[Side, Side]:
    who = {line: labels.person_label(line.text) for line in down}
    what = dict(zip(across, room_labels([line.text for line in across]), strict=True))
    for side in (who, what):
        for line, label in side.items():
            if kind := chosen.get(line.position):
                side[line] = replace(label, kind=kind, certain=True, reason=_("You chose this."))
    return who, what


class Evidence:
    """Changes `who` and `what` in place: first by the kind of cell, then, once amounts are money, by the amounts."""

    def __init__(self, grid: Grid, who: Side, what: Side) -> None:
        self.grid, self.who, self.what = grid, who, what
        self.target: int | None = None  # what bids for the rent would add up to

    def weigh_cells(self) -> None:
        for line in self._guessed(self.who, Kind.PERSON):
            texts = [text for room in self._rooms if (text := self.grid.cell(line, room).text)]
            if texts and 2 * sum(labels.mentions(words.AREA_UNIT, text) for text in texts) > len(texts):
                self._set(self.who, line, Kind.SIZE, _("Its cells are areas."))
        self._find_words()
        for line in self._guessed(self.what, Kind.HAS_ROOM):
            if labels.key(line.text) in words.PRESENT_ROOM_KEYS:
                reason = _("It says who has which room now, but not whether they all stay there.")
                self._set(self.what, line, Kind.HAS_ROOM, reason, doubt=True)

    def find_totals(self) -> None:
        self._find_total(self.who, (Kind.PERSON,), self.what, BID_ON)
        self._find_total(self.what, BID_ON, self.who, (Kind.PERSON,))

    def weigh_amounts(self, rent: int | None, common_rent: int) -> None:
        self.target = None if rent is None else rent - common_rent
        self._find_hidden()
        # A cell without a name or a heading is a slip, which spoils the figures and is refused by itself.
        if self._people and self._rooms and all(line.text for line in self._people + self._rooms):
            self._find_odd_people()
            self._find_odd_rooms()

    def full_totals(self) -> dict[Line, int]:
        """What the bids add up to, for those who bid on everything."""
        lines = lines_of(self.what, *BID_ON)
        return {
            person: sum(self._bids[person][line] for line in lines)
            for person in self._people
            if person in self._bids and all(self.grid.peek(self.grid.cell(person, line)) is not None for line in lines)
        }

    # What there is so far

    @property
    def _people(self) -> list[Line]:
        return lines_of(self.who, Kind.PERSON)

    @property
    def _rooms(self) -> list[Line]:
        return lines_of(self.what, Kind.ROOM)

    def _guessed(self, side: Side, *kinds: Kind) -> list[Line]:
        return [line for line in lines_of(side, *kinds) if not side[line].certain and not side[line].doubt]

    def _set(self, side: Side, line: Line, kind: Kind, reason: str, *, doubt: bool = False) -> None:
        side[line] = replace(side[line], kind=kind, reason=reason, doubt=doubt)

    @cached_property
    def _beds(self) -> dict[Line, int]:
        rows = lines_of(self.who, Kind.BEDS)
        typed = {room: self.grid.cell(rows[0], room).text for room in self.what} if rows else {}
        counts = {room: int(text) for room, text in typed.items() if re.fullmatch(r"[1-9]\d{0,2}", text)}
        return {room: counts.get(room) or label.beds or 1 for room, label in self.what.items()}

    @property
    def _spare(self) -> int:
        return sum(self._beds[room] for room in self._rooms) - len(self._people)

    @cached_property
    def _bids(self) -> dict[Line, dict[Line, int]]:
        """What each line adds to a person's total, for the people whose cells can all be read or hold no bid."""
        weights = {
            line: -1 if self.what[line].kind is Kind.CHORE else self._beds[line]
            for line in lines_of(self.what, *BID_ON)
        }
        found = {}
        for person in self._people:
            amounts = {line: self.grid.peek(self.grid.cell(person, line)) for line in weights}
            unread = (line for line, amount in amounts.items() if amount is None)
            blank = all(self.grid.rules_out(person, line) or not self.grid.cell(person, line).text for line in unread)
            if blank and set(amounts.values()) != {None}:
                found[person] = {line: weights[line] * (amount or 0) for line, amount in amounts.items()}
        return found

    def _totals(self, without: Sequence[Line] = ()) -> list[int]:
        lines = set(lines_of(self.what, *BID_ON)) - set(without)
        return [sum(self._bids[person][line] for line in lines) for person in self._people if person in self._bids]

    def _add_up(self, totals: Sequence[int]) -> bool:
        """Whether most people's bids come to the rent, or everyone's to the same amount."""
        return self._on_the_rent(totals) or (len(totals) > 1 and len(set(totals)) == 1)

    def _on_the_rent(self, totals: Sequence[int]) -> bool:
        return 2 * sum(total == self.target for total in totals) > len(totals)

    # The kinds of cell

    def _find_words(self) -> None:
        """Times, addresses and comments, in whatever language they are headed."""
        people = self._people
        cells = {line: [c for one in people if (c := self.grid.cell(one, line)).text] for line in self._rooms}
        from_a_form = any(is_contact_or_time(self.grid.cell(one, line)) for line in self.what for one in people[:1])
        for line in self._guessed(self.what, Kind.ROOM):
            if cells[line] and all(map(is_contact_or_time, cells[line])):
                self._set(self.what, line, Kind.ASIDE, _("It holds dates, times or addresses."))
        wordy = [
            line
            for line in self._guessed(self.what, Kind.ROOM)
            if line.text
            and all(map(self._is_wordy, cells[line]))
            and (cells[line] or from_a_form or labels.is_question(line.text) or labels.asks_for_a_name(line.text))
            and not self._is_surely_a_room(line)
        ]
        if self._spare >= len(wordy):
            for line in wordy:
                self._set(self.what, line, Kind.ASIDE, _("It holds no amounts."))

    def _is_surely_a_room(self, line: Line) -> bool:
        name = self.what[line].name
        other = labels.is_corner(name) or labels.is_question(name) or labels.mentions(words.OPINION_WORDS, name)
        return labels.names_a_room(name) and not other

    def _is_wordy(self, cell: Cell) -> bool:
        if cell.is_figure(self.grid.currency) or cell.text.startswith(("#", "=")):
            return False
        return not re.search(r"\d{3}", cell.text) or len(cell.text.split()) > 4 or is_contact_or_time(cell)

    # The amounts

    def _find_total(self, side: Side, kinds: Sequence[Kind], other: Side, crossing: Sequence[Kind]) -> None:
        """A first or last line that holds the sums of the others."""
        parts = lines_of(side, *kinds)
        lines = [line for line in lines_of(other, *crossing) if not labels.may_be_total(line.text)]
        for line in (parts[-1], parts[0]) if len(parts) > 2 and lines else ():
            rest = [part for part in parts if part != line]
            if side[line].certain or not all(self.grid.is_sum(across, line, rest) for across in lines):
                continue
            one_too_many = self._spare > 0 if side is self.what else self._spare < 0
            unknown = len(lines) > 1 and not labels.could_name_a_room(line.text)
            if labels.may_be_total(line.text) or unknown:
                sure = one_too_many or labels.may_be_total(line.text)
                self._set(side, line, Kind.TOTAL, _("It holds the sums of the others."), doubt=not sure)
                return

    def _find_hidden(self) -> None:
        """What is hidden is read only if the house needs it, and left out only if the bids add up without it."""
        hidden = self.grid.sheet.hidden
        rooms = [line for line in self._guessed(self.what, Kind.ROOM) if line.position in hidden]
        people = [line for line in self._guessed(self.who, Kind.PERSON) if line.position in hidden]
        reason = _("It is hidden in the workbook.")
        if rooms and self._spare >= len(rooms) and self._add_up(self._totals(rooms)):
            for line in rooms:
                self._set(self.what, line, Kind.ASIDE, reason)
            rooms = []
        doubt = self._spare != 0 or bool(rooms and people)
        for side, lines in ((self.what, rooms), (self.who, people)):
            for line in lines:
                self._set(side, line, Kind.ASIDE if doubt else side[line].kind, reason, doubt=doubt)

    def _find_odd_people(self) -> None:
        totals = self.full_totals()
        for line in self._guessed(self.who, Kind.PERSON):
            others = [total for one, total in totals.items() if one != line]
            if labels.is_numbered_room(line.text):
                self._set(self.who, line, Kind.ASIDE, _("Its name is a room’s, not a person’s."), doubt=True)
            elif labels.mentions(words.NO_PERSON_WORDS, re.sub(r"\(.*", "", line.text[:400])):
                self._set(self.who, line, Kind.ASIDE, _("Its name is not like a person’s."), doubt=True)
            elif line in totals and self._out_of_scale(totals[line], others):
                reason = _("Its numbers are on another scale than the others’ bids, as sizes would be.")
                self._set(self.who, line, Kind.SIZE, reason, doubt=True)

    def _out_of_scale(self, total: int, others: Sequence[int]) -> bool:
        if self.target is not None and (self.target <= 0 or total == self.target):
            return False
        if self._add_up(others):
            usual = Counter(others).most_common(1)[0][0]
            return 0 < 2 * total < usual or 0 < 3 * usual < total
        return len(others) > 1 and 0 < 5 * total < 2 * min(*others, self.target or others[0])

    def _find_odd_rooms(self) -> None:
        rooms = self._rooms
        known = [line for line in rooms if self.what[line].certain or labels.could_name_a_room(self.what[line].name)]
        odd = self._odd_headings(rooms)
        unknown = [line for line in self._guessed(self.what, Kind.ROOM) if line not in known or line in odd]
        bids = [self._bids[person] for person in self._people if person in self._bids]
        if not unknown or not bids or len(rooms) < 2 or (self.target is not None and self.target <= 0):
            return
        totals = self._totals()
        all_add_up = self._add_up(totals)
        on_the_rent = self._on_the_rent(totals)
        has_limits = bool(lines_of(self.what, Kind.BUDGET) + lines_of(self.who, Kind.MIN_RENT, Kind.MAX_RENT))
        surplus = self._surplus_rooms(unknown) if not on_the_rent else []
        spare = self._spare > 0
        plain = [room for room in rooms if room not in surplus]
        ranked = [sorted((bid[room] // self._beds[room], room.number) for room in plain) for bid in bids]
        for line in unknown:
            own = [bid[line] // self._beds[line] for bid in bids]
            if on_the_rent or (all_add_up and len(set(own)) > 1):
                continue
            ends = [[amount for amount, room in row[:2] + row[-2:] if room != line.number] or [0] for row in ranked]
            tops, bottoms = list(map(max, ends)), list(map(min, ends))
            large = median(own) > _LARGE * median(tops) and min(own) > (self.target or 0) // 2
            small = 0 < _SMALL * median(own) < median(bottoms)
            # A room that everyone puts last stays empty, so it does no harm unless the rent comes from the sums.
            harmless = self.target and spare and not has_limits and all(map(int.__lt__, own, bottoms))
            like_a_budget = labels.mentions(words.LIMIT_WORDS, line.text) or (
                line == rooms[-1] and all(map(int.__ge__, own, tops))
            )
            if spare and (small or (large and (self.target or line not in rooms[:1]))):
                reason = _("Its numbers are on another scale than the bids for the rooms.")
            elif harmless and line not in odd:
                continue
            elif line in surplus:
                reason = _("The bids add up without it.")
            elif spare and (line in odd or like_a_budget or 3 * len(known) >= 2 * (len(rooms) - 1)):
                reason = _("Its heading is not like a room’s, and there are enough rooms without it.")
            else:
                continue
            self._set(self.what, line, Kind.BUDGET if like_a_budget and not large else Kind.ASIDE, reason, doubt=True)

    def _odd_headings(self, rooms: Sequence[Line]) -> set[Line]:
        """Those that speak of money or of a wish where most do not, even if they also hold a word for a room."""
        kinds = (words.COST_WORDS, words.BUDGET_WORDS, words.ASIDE_WORDS, words.OPINION_WORDS, words.BID_WORDS)
        odd: set[Line] = set()
        for kind in (*kinds, words.LIMIT_WORDS):
            found = [line for line in rooms if labels.mentions(kind, self.what[line].name.replace("'s ", "s "))]
            odd.update(found if 2 * len(found) <= len(rooms) else ())
        return odd

    def _surplus_rooms(self, unknown: Sequence[Line]) -> list[Line]:
        """Unknown columns without which the bids add up: one anywhere, or several at either end."""
        totals = self._totals()
        bids = [self._bids[person] for person in self._people if person in self._bids]
        most = min(max(self._spare, 1), len(self._rooms) - 1, 8)
        ends = [run for count in range(2, most + 1) for run in (unknown[-count:], unknown[:count])]
        for run in [*([line] for line in reversed(unknown)), *ends]:
            rest = [total - sum(bid[line] for line in run) for total, bid in zip(totals, bids, strict=True)]
            exact = len(rest) > 1 and set(rest) == {self.target}
            if rest != totals and (self._add_up(rest) if self._spare > 0 else exact):
                return list(run)
        return []

    def find_missing_person(self) -> None:
        """Bids that spread the rent over one more place than there are people were made for one more person."""
        totals = self._totals()
        if self._spare == 1 and set(totals) == {self.target}:
            for line in self._guessed(self.who, Kind.SIZE)[:1]:
                reason = _("Without it one place stays empty, although the bids spread the rent over all places.")
                self._set(self.who, line, Kind.SIZE, reason, doubt=True)


def wrong_way_round(who: Side, what: Side) -> bool:
    """Whether most of the people have the names of rooms, and most of the rooms do not."""
    people, rooms = lines_of(who, Kind.PERSON), lines_of(what, Kind.ROOM)
    as_rooms = sum(not who[line].certain and labels.names_a_room(line.text) for line in people)
    return 2 * as_rooms > len(people) and 2 * sum(labels.names_a_room(line.text) for line in rooms) < len(rooms)
