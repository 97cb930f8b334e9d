"""A split, laid out for pages and for the group chat. Nothing here holds a bid."""

from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rentsplit import wording
from rentsplit.problem.types import Setup, Share
from rentsplit.responses.locale import writer
from rentsplit.splits.split import Split


@dataclass(frozen=True)
class ShareRow:
    person: str
    heads: int
    gets: str
    note: str
    roommates: str
    share: Share
    own: bool


@dataclass(frozen=True)
class SplitTable:
    """What ``partials/split.html`` draws."""

    split: Split
    rows: list[ShareRow]
    empty: list[str]
    guarantee: str
    imbalance: str
    remarks: list[str]

    @property
    def setup(self) -> Setup:
        return self.split.setup


def split_table(split: Split, own: int | None = None) -> SplitTable:
    """`own` is the index of the reader, whose row is marked."""
    write = writer(split.setup.currency)
    return SplitTable(
        split,
        rows=[share_row(split, person, own=person == own) for person in range(len(split.shares))],
        empty=[_empty(split.setup, room, beds) for room, beds in split.empty_beds.items()],
        guarantee=wording.guarantee(split),
        imbalance=wording.imbalance(split, write),
        remarks=wording.remarks(split, write),
    )


def share_row(split: Split, person: int, *, own: bool = False) -> ShareRow:
    setup, share = split.setup, split.shares[person]
    room = None if share.room is None else setup.rooms[share.room]
    roommates = [setup.people[other].name for other in split.roommates(person)] if room and room.beds > 1 else []
    return ShareRow(
        person=setup.people[person].name,
        heads=setup.people[person].heads,
        gets=wording.bundle_name(setup, share),
        note=room.note if room else "",
        roommates=wording.listed(roommates) if roommates else "",
        share=share,
        own=own,
    )


def as_message(table: SplitTable, url: str = "") -> str:
    """Plain text for a group chat."""
    setup, write = table.setup, writer(table.setup.currency)
    lines = [
        setup.name or (_("Our rent split") if setup.rooms else _("Who gets what")),
        *(f"• {row.person}: {row.gets}, {wording.payment(row.share.rent, write)}" for row in table.rows),
        *table.empty,
        _("Total: %(total)s") % {"total": write(table.split.total)},
        table.imbalance,
        url,
    ]
    return "\n".join(filter(None, lines))


def terms(setup: Setup) -> list[tuple[str, str]]:
    """The rule and limits, as labels and values: what a bidder should know, and what a result was made with."""
    write = writer(setup.currency)
    found = [(_("Rule"), f"{wording.rule_name(setup.rule)}. {wording.rule_summary(setup.rule)}")]
    if setup.favourite is not None:
        found.append((_("Favoured"), setup.people[setup.favourite].name))
    if setup.common_rent:
        message = ngettext("%(amount)s, for %(heads)d head", "%(amount)s, split among %(heads)d heads", setup.heads)
        found.append((_("Common part"), message % {"amount": write(setup.common_rent), "heads": setup.heads}))
    for room in setup.rooms:
        bounds = [
            message % {"amount": write(amount)}
            for message, amount in ((_("at least %(amount)s"), room.min_rent), (_("at most %(amount)s"), room.max_rent))
            if amount is not None
        ]
        if bounds:
            found.append((room.name, ", ".join(bounds)))
    if setup.extras_min:
        found.append((_("Least number each"), str(setup.extras_min)))
    if setup.extras_max is not None:
        found.append((_("Greatest number each"), str(setup.extras_max)))
    if setup.max_compensation is not None:
        found.append((_("Most that anyone is paid"), write(setup.max_compensation)))
    if (setup.round_to or 1) > 1:
        found.append((_("Rounded to"), write(setup.round_to or 1)))
    if setup.free_bids and setup.rooms:
        found.append((_("Bids"), _("Taken as typed: they need not add up to the rent.")))
    return found


def _empty(setup: Setup, room: int, beds: int) -> str:
    if beds == setup.rooms[room].beds:
        return _("%(room)s stays empty.") % {"room": setup.rooms[room].name}
    message = ngettext("%(beds)d bed in %(room)s stays empty.", "%(beds)d beds in %(room)s stay empty.", beds)
    return message % {"beds": beds, "room": setup.rooms[room].name}
