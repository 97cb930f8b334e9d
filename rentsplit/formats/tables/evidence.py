"""Settles what each row and column is. Numbers are bids, unless the user, a keyword or the figures say otherwise.

Where a word or the figures only speak against a line, it is marked with the roles that it could have, and asked about.
"""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from statistics import median

from django.utils.translation import gettext as _

from rentsplit.money.errors import quote

from . import labels
from . import vocabulary as words
from .bids import some
from .cells import Cell, Line
from .figures import Figures
from .grid import Side, lines_of
from .labels import BID_ON, Kind
from .layout import Layout, is_contact_or_time


class Evidence(Figures):
    """Changes `who` and `what` in place."""

    def _guessed(self, side: Side, *kinds: Kind) -> list[Line]:
        return [line for line in lines_of(side, *kinds) if not side[line].certain and not side[line].offers]

    def _set(self, side: Side, line: Line, kind: Kind, reason: str) -> None:
        side[line] = replace(side[line], kind=kind, reason=reason)

    def _ask(self, side: Side, line: Line, reason: str, *likely: Kind) -> None:
        usual = (Kind.PERSON,) if side is self.who else (Kind.ROOM, Kind.BUDGET)
        offers = tuple(dict.fromkeys((*likely, *usual, Kind.ASIDE)))
        side[line] = replace(side[line], kind=offers[0], reason=reason, offers=offers)

    def weigh_cells(self) -> None:
        """Areas, times, addresses and comments are no bids, in whatever language they are headed."""
        grid, who, what, rooms = self.grid, self.who, self.what, self.rooms
        for line in self._guessed(who, Kind.PERSON):
            texts = [text for room in rooms if (text := grid.cell(line, room).text)]
            if 2 * sum(not text.isdecimal() and labels.mentions(words.AREA, text) for text in texts) > len(texts):
                self._set(who, line, Kind.SIZE, _("Its cells are areas."))
        people, wordy = self.people, []
        from_a_form = any(is_contact_or_time(grid.cell(one, line)) for line in what for one in people[:1])
        for line in self._guessed(what, Kind.ROOM):
            hint, name = what[line].hint, what[line].name
            cells = [cell for one in people if (cell := grid.cell(one, line)).text]
            unnamed = (cells or from_a_form) and not labels.names_a_room(name)
            if cells and all(map(is_contact_or_time, cells)):
                self._set(what, line, Kind.ASIDE, _("It holds dates, times or addresses."))
            elif not line.text or not all(map(self._is_wordy, cells)):
                continue
            elif cells and hint in (Kind.HAS_ROOM, Kind.STRAIN):
                reason = _("It may limit who takes which room, or at what rent.")
                what[line] = replace(what[line], kind=hint, reason=reason, offers=(hint, Kind.ASIDE))
            elif hint or labels.is_question(name) or labels.asks_for_a_name(name) or unnamed:
                wordy.append(line)
        for line in wordy if self.spare >= len(wordy) else [line for line in wordy if what[line].hint]:
            self._set(what, line, Kind.ASIDE, _("It holds no amounts."))

    def _is_wordy(self, cell: Cell) -> bool:
        if cell.is_figure(self.grid.currency) or cell.text.startswith(("#", "=")):
            return False
        return not re.search(r"\d{3}", cell.text) or len(cell.text.split()) > 4 or is_contact_or_time(cell)

    def find_summaries(self) -> None:
        """A total must add up, and an average must average. Without a word for one, only an end line is tried."""
        for side, kinds in ((self.who, (Kind.PERSON,)), (self.what, BID_ON)):
            lines = self._guessed(side, *kinds)
            named = [line for line in lines if not line.text or labels.mentions(words.SUMMARY_WORDS, line.text)]
            plain = [line for line in lines if line not in named]
            for line in dict.fromkeys([*self._guessed(side, Kind.TOTAL)[:9], *named[:-9:-1], *plain[-1:], *plain[:1]]):
                self._weigh_summary(side, line, [part for part in lines_of(side, *kinds) if part != line], named)

    def _weigh_summary(self, side: Side, line: Line, parts: Sequence[Line], named: Sequence[Line]) -> None:
        keyword, of_people = side[line].kind is Kind.TOTAL, side is self.who
        crossing = lines_of(self.what, *BID_ON) if of_people else self.people
        ignored = [part for part in lines_of(side, Kind.ASIDE) if side[part].certain]
        rooms = [part for part in parts if side[part].kind is Kind.ROOM]
        groups = [parts, [part for part in parts if part not in named], [*parts, *ignored], rooms]
        ways = [dict.fromkeys(group, 1) for group in groups if len(group) > (not keyword)]
        weighted = [{part: self.weights[part] for part in parts}] if ways and not of_people else []
        enough = 0 if keyword else 1 if line in named else 2

        def holds(way: dict[Line, int], count: int) -> bool:
            return (found := self.sums_up(line, way, crossing, count)) is not None and found >= enough

        if any(holds(way, 1) for way in ways + weighted):
            reason = _("It holds the sums of the others.")
            half = any(2 * (self.roughly(line, one) or 0) == self.target for one in crossing)  # as a large room may be
            if keyword or of_people or (self.spare > 0 and not half and not labels.names_a_room(line.text)):
                self._set(side, line, Kind.TOTAL, reason)
            elif line in named or not half:
                self._ask(side, line, reason, Kind.TOTAL)
        elif any(holds(way, len(way)) for way in ways):
            reason = _("It holds the averages of the others.")
            last = len(parts) > 2 and line.number > parts[-1].number
            alike = of_people and all(self.sums_up(line, {part: 1}, crossing) for part in parts[:2])
            if keyword or (line in named and of_people and self.spare < 0):
                self._set(side, line, Kind.ASIDE, reason)
            elif (last and not alike) if of_people else (line in named and self.spare > 0):
                self._ask(side, line, reason, Kind.ASIDE)
        elif keyword and ways:
            self._ask(side, line, _("It is neither the sum nor the average of the bids as they were read."), Kind.ASIDE)

    def weigh_amounts(self, layout: Layout, *, every_bid: bool) -> None:
        """A step that finds a doubt is the last, since the figures of the next would rest on a guess."""
        self._find_struck(layout)
        self._find_hidden()
        # A cell without a name or a heading is a slip, which spoils the figures and is refused by itself.
        if not (self.people and self.rooms and all(line.text for line in self.people + self.rooms)):
            return
        steps = [self._find_hints, self._find_other_scales, lambda: self._find_odd_rooms(self.spare - (not every_bid))]
        for step in (*steps, self._find_missed_sum, *[self._find_missing_person] * every_bid):
            if not any(label.offers for label in (self.who | self.what).values()):
                step()

    def _find_struck(self, layout: Layout) -> None:
        """A struck cell is its person's, unless it is in a column that is struck from top to bottom."""
        used, struck = [kind for kind in Kind if kind not in (Kind.ASIDE, Kind.TOTAL)], set()
        for side, other, test in ((self.what, self.who, all), (self.who, self.what, any)):
            crossing = [line for line in lines_of(other, *used) if line not in struck]
            for line in lines_of(side, *used):
                cells = [cell.struck for one in crossing if (cell := self.grid.cell(line, one)).text]
                if (cells and test(cells)) or self.grid.cell(line, layout.names if line.is_row else layout.top).struck:
                    struck.add(line)
                    if line.position not in layout.chosen:
                        self._ask(side, line, _("Some or all of it is struck through."), Kind.ASIDE, side[line].kind)

    def _find_hidden(self) -> None:
        """What is hidden is read only if the house needs it, and left out only if the bids add up without it."""
        hidden, reason = self.grid.sheet.hidden, _("It is hidden in the workbook.")
        rooms = [line for line in self._guessed(self.what, Kind.ROOM) if line.position in hidden]
        people = [line for line in self._guessed(self.who, Kind.PERSON) if line.position in hidden]
        if rooms and self.spare >= len(rooms) and self.agree(self.sums(rooms)) and not self.on_the_rent(self.sums()):
            while rooms:
                self._set(self.what, rooms.pop(), Kind.ASIDE, reason)
        for line in (*rooms, *people) if self.spare or (rooms and people) else ():
            self._ask(self.what if line in rooms else self.who, line, reason, Kind.ASIDE)

    def _find_hints(self) -> None:
        what, rooms, agree, spare = self.what, self.rooms, self.agree(self.sums()), self.spare
        people = self.people
        in_all = len({what[room].hint for room in rooms}) == 1  # "Rent attic", "Rent box"
        for line in self._guessed(what, Kind.ROOM):
            hint, name = what[line].hint, what[line].name
            borne_out = agree and (labels.names_a_room(name) or (spare <= 0 and hint is not Kind.EXTRA))
            if beds := not lines_of(self.who, Kind.BEDS) and labels.sleeps(name):
                reason = _("It may be shared. If it is, each bid must be for one bed.")
                what[line] = replace(what[line], reason=reason, offers=(f"{beds}-beds", "1-bed"))
            elif hint and not in_all and not borne_out:
                self._ask(what, line, _("Its heading is not like a room’s."), hint)
        for line in self._guessed(self.who, Kind.PERSON):
            if (hint := self.who[line].hint) and any(self.who[one].hint is None for one in people):
                self._ask(self.who, line, _("Its name is not like a person’s."), hint)

    def _find_other_scales(self) -> None:
        sums = self.sums()
        known = [*sums.values(), *filter(None, [self.target])]
        usual = median(known) if len(known) > 2 else 0
        for line in self._guessed(self.who, Kind.PERSON) if usual > 0 else ():
            if not usual / 2 <= sums.get(line, usual) <= 2 * usual:
                reason = _("Its numbers are on another scale than the others’ bids, as sizes would be.")
                self._ask(self.who, line, reason, Kind.SIZE)

    def _find_odd_rooms(self, spare: int) -> None:
        """Unless the bids add up to the rent, a column that the house can do without may be no room."""
        rooms, sums, bids = self.rooms, self.sums(), [self.bids[person] for person in self.people]
        empty = any(all(room not in bid for bid in bids) for room in rooms)  # which is refused by itself, or kept
        if len(rooms) < 2 or empty or self.on_the_rent(sums) or (self.target is not None and self.target <= 0):
            return
        unknown = [line for line in rooms if not labels.could_name_a_room(self.what[line].name)]
        surplus = self._surplus(rooms if spare > 0 else unknown, spare)
        own = {room: [bid[room] for bid in bids if room in bid] for room in rooms}
        usual = median(map(median, own.values()))
        has_limits = lines_of(self.what, Kind.BUDGET) + lines_of(self.who, Kind.MIN_RENT, Kind.MAX_RENT)
        # A room stays empty, and so does no harm, if everyone likes as many rooms better as there are people.
        bars = [sorted(bid[room] for room in rooms if room in bid)[-len(bids) :] for bid in bids]
        for line in self._guessed(self.what, Kind.ROOM):
            odd = spare > 0 and line in unknown and not (self.agree(sums) and len(set(own[line])) > 1)
            unwanted = all(line not in bid or bid[line] < bar[0] for bid, bar in zip(bids, bars, strict=True))
            if odd and (0 < 8 * median(own[line]) < usual or 0 < 3 * usual < median(own[line])):
                reason = _("Its numbers are on another scale than the bids for the rooms.")
                self._ask(self.what, line, reason, Kind.ASIDE)
            elif unwanted and not (has_limits and line in unknown):
                continue
            elif line in surplus:
                self._ask(self.what, line, _("The bids add up without it."), Kind.ASIDE)
            elif odd and not surplus and line in unknown[-spare:]:
                self._ask(self.what, line, _("There are enough rooms without it, and no sum shows that it is one."))

    def _surplus(self, lines: Sequence[Line], spare: int) -> Sequence[Line]:
        """Those without which the bids add up: one anywhere, or several at either end."""
        sums = self.sums()
        ends = [run for count in range(2, min(spare, 8) + 1) for run in (lines[-count:], lines[:count])]
        for run in (*([line] for line in reversed(lines)), *ends) if len(sums) > 1 else ():
            rest = {sums[one] - sum(self.weights[line] * self.bids[one][line] for line in run) for one in sums}
            if rest == {self.target} or (spare > 0 and len(rest) == 1 and not self.agree(sums)):
                return run
        return ()

    def _find_missed_sum(self) -> None:
        sums = self.sums()
        usual, count = Counter(sums.values()).most_common(1)[0] if sums else (0, 0)
        for line in self._guessed(self.who, Kind.PERSON) if count == len(sums) - 1 > 1 else ():
            if abs(sums.get(line, usual) - usual) > self.grid.currency.whole:  # thirds may be rounded
                reason = _("Its numbers add up to %(own)s, but everyone else’s to %(usual)s.")
                self._ask(self.who, line, reason % {"own": self.write(sums[line]), "usual": self.write(usual)})

    def _find_missing_person(self) -> None:
        """Bids that spread the rent over one more place than there are people were made for one more person."""
        if self.spare == 1 and set(self.sums().values()) == {self.target}:
            for line in self._guessed(self.who, Kind.SIZE)[:1]:
                reason = _("Without it one place stays empty, although the bids spread the rent over all places.")
                self._ask(self.who, line, reason, Kind.SIZE)

    def wrong_way_round(self, corner: str, *, flip: bool) -> str:
        """What speaks for the rooms and the people having changed places."""
        people, rooms, sums = self.people, self.rooms, self.sums()
        by_room = {sum(self.bids[person].get(room, 0) for person in people) for room in rooms}
        if not self._guessed(self.who, Kind.PERSON) or (self.agree(sums) and len(by_room) > 1):
            return ""
        as_rooms = [sum(labels.names_a_room(line.text) for line in lines) for lines in (people, rooms)]
        if 2 * as_rooms[0] > len(people) and 2 * as_rooms[1] < len(rooms):
            return _("The people would be %(names)s.") % {"names": some([quote(line.text) for line in people])}
        if len(by_room) == 1 < len(rooms) and len(set(sums.values())) > 1 and 2 * as_rooms[1] <= len(rooms):
            return _("The bids add up to the same amount for each room, but not for each person.")
        if (labels.heads_the_people if flip else labels.heads_the_rooms)(corner) and 2 * as_rooms[1] <= len(rooms):
            return _("The first column is headed “%(corner)s”.") % {"corner": quote(corner)}
        return ""
