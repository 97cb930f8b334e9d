"""Reads the people, rooms and amounts of a table whose layout is known. No cell is ever taken for zero."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from django.utils.translation import gettext as _

from rentsplit.money.currency import Currency
from rentsplit.money.errors import quote
from rentsplit.problem import limits
from rentsplit.problem.errors import BadInput
from rentsplit.problem.types import Bid, Extra, Person, Room

from . import labels
from .cells import Sheet, refusal
from .grid import Grid
from .labels import Kind, Label
from .layout import Layout, Line

Side = dict[Line, Label]
_BID_ON = (Kind.ROOM, Kind.EXTRA, Kind.CHORE)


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
    notes: tuple[str, ...] = ()  # what was left out or looks wrong, to show beside the result

    @property
    def sums(self) -> list[int]:
        """What each person's bids add up to."""
        beds = [room.beds for room in self.rooms]
        return [sum(map(int.__mul__, beds, bid.rooms)) + sum(bid.extras) for bid in self.bids]

    def at_rent(self, rent: int | None, common_rent: int, write: Callable[[int], str], hint: str = "") -> "Table":
        """Without `rent`, everyone's bids must add up to the same amount: the rent less its common part."""
        if rent is not None:
            return replace(self, rent=rent)
        if not self.rooms:
            message = _("Give the total to share out: 0 if there is none, negative for a sum to receive.")
            raise BadInput.at("rent", message)
        if len(set(self.sums)) > 1:
            totals = _some([f"{one.name} {write(total)}" for one, total in zip(self.people, self.sums, strict=True)])
            message = _("Give the rent: the bids do not all add up to the same amount (%(totals)s).")
            raise BadInput.at("rent", f"{message % {'totals': totals}} {hint}".strip())
        return replace(self, rent=self.sums[0] + common_rent, rent_from_sums=True)

    def rent_note(self, write: Callable[[int], str]) -> str:
        """For a table whose rent came from its sums."""
        if self.rent == self.sums[0]:
            message = _("The rent is taken to be %(rent)s, which is what everyone’s bids add up to.")
        else:
            message = _("The rent is taken to be %(rent)s: what everyone’s bids add up to, plus the common part.")
        return message % {"rent": write(self.rent)}

    def body(self) -> dict[str, Any]:
        """The body of a solve/ request."""
        plain = self.currency.plain

        def optional(amount: int | None) -> str | None:
            return None if amount is None else plain(amount)

        return {
            "rent": plain(self.rent),
            "currency": self.currency.code,
            "rooms": [
                {"name": r.name, "beds": r.beds, "min_rent": optional(r.min_rent), "max_rent": optional(r.max_rent)}
                for r in self.rooms
            ],
            "extras": [{"name": extra.name, "chore": extra.chore} for extra in self.extras],
            "people": [
                {
                    "name": person.name,
                    "heads": person.heads,
                    "bids": [plain(amount) for amount in bid.rooms],
                    "extra_bids": [plain(amount) for amount in bid.extras],
                    "budget": optional(bid.budget),
                }
                for person, bid in zip(self.people, self.bids, strict=True)
            ],
        }


def read_lines(grid: Grid, who: Side, what: Side) -> Table:
    """The cells of rows and columns whose meaning is settled. The table's rent is left to `Table.at_rent`."""
    bidders, places, things = _lines(who, Kind.PERSON), _lines(what, Kind.ROOM), _lines(what, Kind.EXTRA, Kind.CHORE)
    _check_sizes(bidders, places, things)
    name = grid.names(bidders, who) | grid.names(places, what) | grid.names(things, what)
    if not all(line.text for line in name):  # a stray cell, whose empty neighbours are no missing bids
        grid.finish()
    budget, heads = (_only(grid, what, kind) for kind in (Kind.BUDGET, Kind.HEADS))
    beds, least, most = (_only(grid, who, kind) for kind in (Kind.BEDS, Kind.MIN_RENT, Kind.MAX_RENT))
    rooms = tuple(
        Room(
            name[line],
            beds=grid.count(line, beds, limits.SOLVE_PLACES, what[line].beds),
            min_rent=grid.optional_amount(line, least),
            max_rent=grid.optional_amount(line, most),
        )
        for line in places
    )
    extras = tuple(Extra(name[line], what[line].kind is Kind.CHORE) for line in things)
    people = tuple(Person(name[line], grid.count(line, heads, limits.HEADS)) for line in bidders)
    bids = tuple(
        Bid(
            tuple(grid.amount(line, place) for place in places),
            tuple(
                -grid.wage(line, thing) if extra.chore else grid.amount(line, thing)
                for thing, extra in zip(things, extras, strict=True)
            ),
            grid.optional_amount(line, budget),
        )
        for line in bidders
    )
    grid.finish()
    return Table(grid.currency, 0, rooms, extras, people, bids)


def read_bids(
    sheet: Sheet,
    layout: Layout,
    currency: Currency,
    *,
    rent: int | None,
    common_rent: int,
    flip: bool,
    write: Callable[[int], str],
) -> Table:
    down, across = (layout.columns, layout.rows) if flip else (layout.rows, layout.columns)
    who = {line: labels.person_label(line.text) for line in down}
    what = {line: labels.room_label(line.text) for line in across}
    grid = Grid(sheet, currency, _lines(who, *set(Kind) - {Kind.ASIDE}), _lines(what, *set(Kind) - {Kind.ASIDE}))
    notes = [*sheet.notes, *layout.notes]
    rent = _stated_rent(grid, layout, rent, notes)
    if _lines(what, Kind.ROOM):  # the total of an estate says nothing about the size of its bids
        grid.scale = rent
    _find_totals(grid, who, Kind.PERSON, what, _BID_ON)
    _find_totals(grid, what, Kind.ROOM, who, (Kind.PERSON,))

    bidders, places, things = _lines(who, Kind.PERSON), _lines(what, Kind.ROOM), _lines(what, Kind.EXTRA, Kind.CHORE)
    table = read_lines(grid, who, what)
    rooms, people, sums = table.rooms, table.people, table.sums
    hint = _flip_hint(layout, table.bids, sums, flip=flip)
    if sheet.split_at_commas and not flip:
        for line, total in zip(bidders, sums, strict=True):
            if total != rent:
                grid.check_not_cut(line, layout.columns, {*places, *things}, {rent, *sums} - {total})
        grid.finish()
    if rooms and len(people) > sum(room.beds for room in rooms):
        raise refusal(_too_many_people(people, rooms, hint))
    if aside := _lines(who, Kind.ASIDE) + _lines(what, Kind.ASIDE):
        notes.append(_("Left out as not bids: %(lines)s.") % {"lines": ", ".join(map(str, aside[:5]))})
    if len(places) > max(len(people), 2) and all(grid.is_sum(line, places[-1], places[:-1]) for line in bidders):
        message = _("%(place)s was read as a room, but holds the sum of the others. If it is a total, call it “Total”.")
        notes.append(message % {"place": grid.place(places[-1])})
    notes += _stale_totals(grid, who, what, dict(zip(bidders, sums, strict=True)))
    return replace(table.at_rent(rent, common_rent, write, hint), notes=(*notes, *filter(None, [hint])))


def _lines(side: Side, *kinds: Kind) -> list[Line]:
    return [line for line, label in side.items() if label.kind in kinds]


def _only(grid: Grid, side: Side, kind: Kind) -> Line | None:
    found = _lines(side, kind)
    if len(found) > 1:
        message = _("Both %(first)s and %(second)s give the same thing. Keep one.")
        grid.complain(message % {"first": found[0], "second": found[1]})
    return found[0] if found else None


def _stated_rent(grid: Grid, layout: Layout, given: int | None, notes: list[str]) -> int | None:
    if layout.rent is None:
        return given
    line, cell = layout.rent
    if given is None:
        return grid.lone_amount(line, cell)
    if grid.peek(cell) != given:
        message = _("The table gives a rent of “%(text)s” in %(line)s. The rent used is %(rent)s, as you asked.")
        notes.append(message % {"text": quote(cell.text), "line": line, "rent": grid.currency.plain(given)})
    return given


def _find_totals(grid: Grid, side: Side, kind: Kind, other: Side, crossing: Sequence[Kind]) -> None:
    """A last line with no label, or with one that could be a name, is a total if it holds the sums of the others."""
    parts = _lines(side, *(_BID_ON if kind is Kind.ROOM else (kind,)))
    if len(parts) < 3 or not labels.may_be_total(parts[-1].text):
        return
    *parts, last = parts
    lines = [line for line in _lines(other, *crossing) if not labels.may_be_total(line.text)]
    if lines and all(grid.is_sum(line, last, parts) for line in lines):
        side[last] = Label(Kind.TOTAL)


def _stale_totals(grid: Grid, who: Side, what: Side, sums: dict[Line, int]) -> list[str]:
    """Totals are never used, but one that disagrees points at a slip."""
    bid_on = _lines(what, *_BID_ON)
    wrong = [
        grid.place(person, total)
        for total in _lines(what, Kind.TOTAL)
        for person, spread in sums.items()
        if grid.peek(grid.cell(person, total)) not in (None, spread) and not grid.is_sum(person, total, bid_on)
    ] + [
        grid.place(total, room)
        for total in _lines(who, Kind.TOTAL)
        for room in bid_on
        if grid.peek(grid.cell(total, room)) is not None and not grid.is_sum(room, total, list(sums))
    ]
    message = _("%(place)s: this total is not the sum of the bids as they were read. Check them.")
    return [message % {"place": place} for place in wrong[:3]]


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


def _flip_hint(layout: Layout, bids: Sequence[Bid], sums: list[int], *, flip: bool) -> str:
    by_room = [sum(column) for column in zip(*(bid.rooms + bid.extras for bid in bids), strict=True)]
    advice = (
        _("If the people are down the side, do not flip the table.")
        if flip
        else _("If the rooms are down the side and the people across, flip the table.")
    )
    if len(set(sums)) > 1 and len(by_room) > 1 and len(set(by_room)) == 1:
        return _("The bids add up to the same amount for each room, but not for each person.") + " " + advice
    wrong_corner = labels.heads_the_people if flip else labels.heads_the_rooms
    if wrong_corner(layout.corner):
        return _("The first column is headed “%(corner)s”.") % {"corner": quote(layout.corner)} + " " + advice
    return ""


def _some(names: Sequence[str]) -> str:
    return ", ".join(names[:6]) + (", …" if len(names) > 6 else "")


def _too_many_people(people: Sequence[Person], rooms: Sequence[Room], hint: str) -> str:
    message = _(
        "There are more people (%(people)s) than places (%(rooms)s). "
        "Add a room, or head a shared one like “Attic (2 beds)”."
    )
    names = {"people": _some([person.name for person in people]), "rooms": _some([room.name for room in rooms])}
    return f"{message % names} {hint or _('If people and rooms are the wrong way round, flip the table.')}"
