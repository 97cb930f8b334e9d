"""Reads the people, rooms and amounts of a table whose layout is known. No cell is ever taken for zero."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from rentsplit.money.currency import Currency
from rentsplit.money.errors import quote
from rentsplit.problem import limits
from rentsplit.problem.bidding import spread
from rentsplit.problem.errors import BadInput
from rentsplit.problem.names import in_a_row, name_key
from rentsplit.problem.types import PERIODS, Bid, Extra, Person, Room

from . import vocabulary as words
from .cells import Line, refusal
from .grid import Grid, Side, lines_of
from .labels import Kind

COULD_STRETCH = 4  # the strain of somebody who answers "yes"


@dataclass(frozen=True, repr=False)
class Table:
    """A table as it was understood. A chore's bid is the negative of its cell."""

    currency: Currency
    rent: int
    rooms: tuple[Room, ...]
    extras: tuple[Extra, ...]
    people: tuple[Person, ...]
    bids: tuple[Bid, ...]
    rent_from_sums: bool = False
    period: str | None = None  # if the table names one

    @property
    def sums(self) -> list[int]:
        """What each person's bids add up to."""
        return [spread(self.rooms, bid) for bid in self.bids]

    @property
    def full_sums(self) -> list[int]:
        """The sums of those who bid on every room."""
        return [total for total, bid in zip(self.sums, self.bids, strict=True) if None not in bid.rooms]

    def at_rent(self, rent: int | None, common_rent: int, write: Callable[[int], str]) -> "Table":
        """Without `rent`, everyone's bids must add up to the same amount: the rent less its common part."""
        if rent is not None:
            return replace(self, rent=rent)
        if not self.rooms:
            message = _("Give the total to share out: 0 if there is none, negative for a sum to receive.")
            raise BadInput.at("rent", message)
        if not self.full_sums:
            raise BadInput.at("rent", _("Give the rent: nobody bids on every room, so the bids do not tell it."))
        if len(set(self.full_sums)) > 1:
            totals = some([f"{one.name} {write(total)}" for one, total in zip(self.people, self.sums, strict=True)])
            message = _("Give the rent: the bids do not all add up to the same amount (%(totals)s).")
            raise BadInput.at("rent", message % {"totals": totals})
        return replace(self, rent=self.full_sums[0] + common_rent, rent_from_sums=True)

    def rent_note(self, write: Callable[[int], str]) -> str:
        """For a table whose rent came from its sums."""
        if self.rent == self.full_sums[0]:
            message = _("The rent is taken to be %(rent)s, which is what everyone’s bids add up to.")
        else:
            message = _("The rent is taken to be %(rent)s: what everyone’s bids add up to, plus the common part.")
        return message % {"rent": write(self.rent)}

    def body(self) -> dict[str, Any]:
        """The body of a solve/ request. What few tables hold is there only where it is used."""
        return {
            "rent": self.currency.plain(self.rent),
            "currency": self.currency.code,
            "rooms": [self._room(room) for room in self.rooms],
            "extras": [{"name": extra.name, "chore": extra.chore} for extra in self.extras],
            "people": [self._person(person, bid) for person, bid in zip(self.people, self.bids, strict=True)],
            **_used(period=self.period if self.period in PERIODS[1:] else None),
        }

    def _plain(self, amount: int | None) -> str | None:
        return None if amount is None else self.currency.plain(amount)

    def _room(self, room: Room) -> dict[str, Any]:
        return {
            "name": room.name,
            "beds": room.beds,
            "min_rent": self._plain(room.min_rent),
            "max_rent": self._plain(room.max_rent),
            **_used(size=room.size and str(room.size), adjust=room.adjust and str(room.adjust)),
        }

    def _person(self, person: Person, bid: Bid) -> dict[str, Any]:
        room = None if person.room is None else self.rooms[person.room].name
        who = {"name": person.name, "heads": person.heads, **_used(room=room, rent=self._plain(person.rent))}
        if person.keeps or (set(bid.rooms) == {None} and not person.cannot_take):
            return who
        return {
            **who,
            "bids": [*map(self._plain, bid.rooms)],
            "extra_bids": [*map(self._plain, bid.extras)],
            "budget": self._plain(bid.budget),
            **_used(
                cannot_take=[self.rooms[index].name for index in person.cannot_take],
                whole_room_bids=[*map(self._plain, bid.whole_rooms)],
                strain=bid.strain,
            ),
        }


def _used(**fields: Any) -> dict[str, Any]:
    return {name: value for name, value in fields.items() if value}


def some(names: Sequence[object]) -> str:
    return in_a_row([*map(str, names[:6]), *["…"] * (len(names) > 6)])


def read_lines(grid: Grid, who: Side, what: Side, *, every_bid: bool = True) -> Table:
    """The cells of rows and columns whose meaning is settled. The table's rent is left to `Table.at_rent`."""
    bidders, places = lines_of(who, Kind.PERSON), lines_of(what, Kind.ROOM)
    things = lines_of(what, Kind.EXTRA, Kind.CHORE)
    _check_sizes(bidders, places, things)
    name = grid.names(bidders, who) | grid.names(places, what) | grid.names(things, what)
    if not all(line.text for line in name):  # a stray cell, whose empty neighbours are no missing bids
        grid.finish()
    rooms = _rooms(grid, who, what, {line: name[line] for line in places})
    extras = tuple(Extra(name[line], what[line].kind is Kind.CHORE) for line in things)
    kinds = (Kind.BUDGET, Kind.STRAIN, Kind.HEADS, Kind.HAS_ROOM, Kind.KEEPS_AT)
    budget, strain, heads, has, at = (_only(grid, what, kind) for kind in kinds)
    alone = _whole_room_lines(grid, what, rooms)
    people = []
    for line in bidders:
        count, held = grid.count(line, heads, limits.HEADS), _room_held(grid, line, has, rooms)
        people.append(Person(name[line], count, room=held, rent=grid.optional_amount(line, at)))
    kept = {person.room for person in people if person.keeps}
    bids = []
    for index, (line, person) in enumerate(zip(bidders, people, strict=True)):
        if person.keeps or not (every_bid or any(grid.cell(line, other).text for other in places + things)):
            bids.append(Bid((None,) * len(rooms), (0,) * len(extras)))
            continue
        barred = tuple(room for room, place in enumerate(places) if room not in kept and grid.rules_out(line, place))
        people[index] = replace(person, cannot_take=barred)
        whole = tuple(grid.optional_amount(line, alone.get(room)) for room in range(len(rooms))) if alone else ()
        whole = whole if any(amount is not None for amount in whole) else ()
        for_rooms = tuple(None if n in kept or n in barred else grid.amount(line, one) for n, one in enumerate(places))
        for_things = tuple((grid.wage if what[one].kind is Kind.CHORE else grid.amount)(line, one) for one in things)
        bids.append(Bid(for_rooms, for_things, grid.optional_amount(line, budget), whole, _strain(grid, line, strain)))
    grid.finish()
    return Table(grid.currency, 0, rooms, extras, tuple(people), tuple(bids))


def _rooms(grid: Grid, who: Side, what: Side, names: dict[Line, str]) -> tuple[Room, ...]:
    beds, least, most, adjust = (
        _only(grid, who, kind) for kind in (Kind.BEDS, Kind.MIN_RENT, Kind.MAX_RENT, Kind.ADJUST)
    )
    size = next(iter(lines_of(who, Kind.SIZE)), None)  # a second one is the same in another unit
    return tuple(
        Room(
            name,
            beds=grid.count(line, beds, limits.SOLVE_PLACES, what[line].beds),
            min_rent=grid.optional_amount(line, least),
            max_rent=grid.optional_amount(line, most),
            size=grid.measure(line, size, 0, limits.SIZE),
            adjust=grid.measure(line, adjust, -100, limits.PERCENT) or Decimal(0),
        )
        for line, name in names.items()
    )


def _only(grid: Grid, side: Side, kind: Kind) -> Line | None:
    found = lines_of(side, kind)
    if len(found) > 1:
        message = _("Both %(first)s and %(second)s give the same thing. Keep one.")
        grid.complain(message % {"first": found[0], "second": found[1]})
    return found[0] if found else None


def _whole_room_lines(grid: Grid, what: Side, rooms: Sequence[Room]) -> dict[int, Line]:
    """For each shared room that has one, the line with the bids for having it alone."""
    shared = {name_key(room.name): index for index, room in enumerate(rooms) if room.beds > 1}
    found: dict[int, Line] = {}
    for line in lines_of(what, Kind.WHOLE_ROOM):
        named = name_key(what[line].name)
        meant = [shared[named]] if named in shared else [index for key, index in shared.items() if key in named]
        if len(meant) != 1 or meant[0] in found:
            grid.complain(_("this needs a shared room of its own, as “Twin (whole)” has “Twin (2 beds)”."), line)
        else:
            found[meant[0]] = line
    return found


def _room_held(grid: Grid, person: Line, line: Line | None, rooms: Sequence[Room]) -> int | None:
    if line is None or grid.is_blank(person, line):
        return None
    text = grid.cell(person, line).text
    found = next((index for index, room in enumerate(rooms) if name_key(room.name) == name_key(text[:400])), None)
    if found is None:
        message = _("“%(text)s” is none of the rooms (%(rooms)s).")
        grid.complain(message % {"text": quote(text), "rooms": some([room.name for room in rooms])}, person, line)
    return found


def _strain(grid: Grid, person: Line, line: Line | None) -> int | None:
    answer = "" if line is None else grid.cell(person, line).text.casefold()
    if not answer or answer in words.NO | words.NOTHING:
        return None
    return COULD_STRETCH if answer in words.YES else grid.count(person, line, limits.STRAIN)


def _check_sizes(people: list[Line], rooms: list[Line], extras: list[Line]) -> None:
    if not people or not (rooms or extras):
        raise refusal(_("The table needs at least one person and one room. Put names down and rooms across."))
    for lines, most, message in (
        (people, limits.SOLVE_PEOPLE, _("The table has %(count)d people. Use at most %(most)d.")),
        (rooms, limits.SOLVE_PLACES, _("The table has %(count)d rooms. Use at most %(most)d.")),
        (extras, limits.EXTRAS, _("The table has %(count)d extras. Use at most %(most)d.")),
    ):
        if len(lines) > most:
            raise refusal(message % {"count": len(lines), "most": most})
