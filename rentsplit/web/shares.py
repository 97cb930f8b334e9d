"""A split, laid out for pages and for the group chat. Nothing here holds a bid."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rentsplit import wording
from rentsplit.problem.names import in_a_row, titled
from rentsplit.problem.types import Person, Setup, Share
from rentsplit.responses.locale import money, percent, writer
from rentsplit.splits.claims import has_it_alone, nobody_would_swap
from rentsplit.splits.even_split import rents_by_size_in
from rentsplit.splits.split import Split
from rentsplit.wording.labels import few, holder_name
from rentsplit.wording.personal import parts_of_share, personal_conditions
from rentsplit.wording.tenancy import period_note, with_period


@dataclass(frozen=True)
class ShareRow:
    person: str
    heads: int
    gets: str
    note: str
    roommates: str
    share: Share
    own: bool
    brief: str  # `gets`, for where it must be short
    parts: list[tuple[str, int]]  # what it is made of, if more than the room
    alone: bool  # in a room of several beds
    by_size: int | None = None


@dataclass(frozen=True)
class SplitTable:
    """What ``partials/splits.html`` draws."""

    split: Split
    rows: list[ShareRow]
    empty: list[str]
    guarantee: str
    promised: bool
    imbalance: str
    ways_to_close: list[str]
    remarks: list[str]

    @property
    def setup(self) -> Setup:
        return self.split.setup

    @property
    def own(self) -> int | None:
        return next((at for at, row in enumerate(self.rows) if row.own), None)

    @property
    def has_details(self) -> bool:
        """Whether the table says more than a drawn house does."""
        more = (row.parts or row.note or row.by_size is not None or len(row.share.extras) > 3 for row in self.rows)
        return any(more)


def split_table(split: Split, own: int | None = None) -> SplitTable:
    """`own` is the index of the reader, whose row is marked."""
    write, by_size = writer(split.setup.currency), dict(enumerate(rents_by_size_in(split)))
    rows = (share_row(split, person, own=person == own) for person in range(len(split.shares)))
    return SplitTable(
        split.shared(),
        rows=[replace(row, by_size=by_size.get(person)) for person, row in enumerate(rows)],
        empty=[_empty(split.setup, room, beds) for room, beds in split.empty_beds.items()],
        guarantee=wording.guarantee(split),
        promised=nobody_would_swap(split),
        imbalance=wording.imbalance(split, write),
        ways_to_close=wording.ways_to_close(split, write),
        remarks=wording.remarks(split, write),
    )


def share_row(split: Split, person: int, *, own: bool = False) -> ShareRow:
    setup, share = split.setup, split.shares[person]
    room = None if share.room is None else setup.rooms[share.room]
    roommates = [setup.people[other].name for other in split.roommates(person)] if room and room.beds > 1 else []
    return ShareRow(
        person=holder_name(setup.people[person]),
        heads=setup.people[person].heads,
        gets=wording.bundle_name(setup, share),
        note=room.note if room else "",
        roommates=few(roommates) if roommates else "",
        share=share,
        own=own,
        brief=wording.bundle_name(setup, share, most=3),
        parts=parts_of_share(setup, person, share),
        alone=has_it_alone(split, person),
    )


def as_message(table: SplitTable, url: str = "", caveat: str = "") -> str:
    """Plain text for a group chat."""
    setup, write = table.setup, writer(table.setup.currency)
    lines = [
        setup.name or (_("Our rent split") if setup.rooms else _("Who gets what")),
        *(f"• {_line(person, row, write)}" for person, row in zip(setup.people, table.rows, strict=True)),
        *table.empty,
        _total(table.split.total, write) if setup.rooms or table.split.total else "",
        period_note(setup),
        table.imbalance,
        caveat,
        url,
    ]
    return "\n".join(filter(None, lines))


def _line(person: Person, row: ShareRow, write: wording.Write) -> str:
    if person.has_left and not person.guest:
        message = (
            _("%(room)s is free, and was %(rent)s") if row.share.personal_part else _("%(room)s is free, at %(rent)s")
        )
        return message % {"room": row.gets, "rent": write(row.share.rent)}
    message = (
        _("%(name)s: %(gets)s, receives %(amount)s") if row.share.rent < 0 else _("%(name)s: %(gets)s, pays %(amount)s")
    )
    return message % {"name": row.person, "gets": row.gets, "amount": write(abs(row.share.rent))}


def _total(total: int, write: wording.Write) -> str:
    message = _("Shared out in all: %(total)s") if total < 0 else _("Total: %(total)s")
    return message % {"total": write(abs(total))}


def conditions(setup: Setup, *, with_rule: bool = True) -> list[tuple[str, str]]:
    """The rule and limits, as labels and values: what a bidder should know, and what a result was made with."""
    write, rooms = with_period(setup, writer(setup.currency)), bool(setup.rooms)
    name, summary = wording.rule_name(setup.rule, rooms=rooms), wording.rule_summary(setup.rule, rooms=rooms)
    found = [(_("Rule"), titled(name, summary))] if with_rule else []
    if setup.favourite is not None:
        found.append((_("Favoured"), setup.people[setup.favourite].name))
    if setup.common_rent:
        message = ngettext("%(amount)s, for %(count)d person", "%(amount)s, split among %(count)d people", setup.heads)
        found.append((_("Common part"), message % {"amount": write(setup.common_rent), "count": setup.heads}))
    for room in setup.rooms:
        bounds = [
            message % {"amount": write(amount)}
            for message, amount in ((_("at least %(amount)s"), room.min_rent), (_("at most %(amount)s"), room.max_rent))
            if amount is not None
        ]
        if bounds:
            found.append((room.name, in_a_row(bounds)))
    found += [*_ties(setup, write), *personal_conditions(setup, write, percent)]
    if setup.extras_min:
        found.append((_("Minimum number each"), str(setup.extras_min)))
    if setup.extras_max is not None:
        found.append((_("Maximum number each"), str(setup.extras_max)))
    if setup.max_compensation is not None:
        found.append((_("Maximum compensation"), write(setup.max_compensation)))
    if (setup.round_to or 1) > 1:
        found.append((_("Rounded to"), money(setup.round_to or 1, setup.currency)))
    if setup.free_bids and setup.rooms:
        found.append((_("Bids"), _("Taken as typed: they need not add up to the rent.")))
    return found


def conditions_behind(split: Split) -> list[tuple[str, str]]:
    """No rule chose rents by size, open rents, those of a check-up or amounts that were adjusted."""
    return conditions(split.setup, with_rule=split.basis == "bids" and not (split.by_hand or split.checked_up))


def _ties(setup: Setup, write: wording.Write) -> Iterator[tuple[str, str]]:
    """Who keeps, has or cannot take which room."""
    for person in setup.people:
        if person.room is not None and not person.has_left:
            message = _("Keeps %(room)s at %(rent)s.") if person.keeps else _("Stays in %(room)s.")
            yield person.name, message % {"room": setup.rooms[person.room].name, "rent": write(person.rent or 0)}
        if person.cannot_take:
            rooms = wording.listed(setup.rooms[room].name for room in person.cannot_take)
            yield person.name, _("Cannot take %(rooms)s.") % {"rooms": rooms}


def _empty(setup: Setup, room: int, beds: int) -> str:
    if beds == setup.rooms[room].beds:
        return _("%(room)s stays empty.") % {"room": setup.rooms[room].name}
    message = ngettext("%(beds)d bed in %(room)s stays empty.", "%(beds)d beds in %(room)s stay empty.", beds)
    return message % {"beds": beds, "room": setup.rooms[room].name}
