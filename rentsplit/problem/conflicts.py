"""What cannot go together in a set-up or a bid whose fields are each well formed."""

from collections.abc import Iterable
from datetime import date, timedelta

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from allocation_engine import RULES

from .errors import Complaints
from .fields import one_for_each
from .names import name_key
from .types import PERIOD_DAYS, Bid, Setup


def setup_complaints(setup: Setup) -> Complaints:
    for check in (holding_complaints, _places, _extras, _amounts, _rule, _personal, _sizes, day_complaints):
        yield from check(setup)


def holding_complaints(setup: Setup) -> Complaints:
    """About the rooms that people have already."""
    staying = any(person.room is not None and not person.keeps for person in setup.people)
    for index, person in enumerate(setup.people):
        if person.room is None and person.keeps:
            yield f"people.{index}.room", _("Say which room they keep at this rent, or leave the rent out.")
        elif person.room is None and staying:
            message = _("Give everyone the room that they have, or give a rent to each who keeps one.")
            yield f"people.{index}.room", message
        elif person.room in person.cannot_take:
            yield f"people.{index}.cannot_take", _("Their own room is ruled out for them. Change the one or the other.")
    for room in {person.room for person in setup.people if person.room is not None}:
        living = [index for index, person in enumerate(setup.people) if person.room == room]
        field, words = f"people.{living[-1]}.room", {"room": setup.rooms[room].name}
        if len(living) > setup.rooms[room].beds:
            yield field, _("More people have “%(room)s” than it has beds. Move somebody, or add a bed.") % words
        elif len({setup.people[index].keeps for index in living}) > 1:
            yield field, _("Give everyone in “%(room)s” an agreed rent, or nobody.") % words


def bid_complaints(setup: Setup, bid: Bid, person: int | None = None) -> Complaints:
    if person is not None and setup.people[person].keeps:
        yield "bids", _("Whoever keeps a room at an agreed rent does not bid. Leave the bids out.")
        return
    if len(bid.rooms) != len(setup.rooms):
        yield "bids", one_for_each("rooms", len(setup.rooms))
    else:
        yield from _room_bids(setup, bid, set(setup.rooms_for(person)))
    if len(bid.extras) != len(setup.extras):
        yield "extra_bids", one_for_each("extras", len(setup.extras))
    yield from ((field, reason + " " + _("Leave it out.")) for field, reason in _refused_in_bid(setup, bid))
    if bid.strain is not None and bid.budget is None:
        yield "strain", _("This says how far a budget could stretch. Give a budget too, or leave it out.")


def _room_bids(setup: Setup, bid: Bid, theirs: set[int]) -> Complaints:
    for room, amount in enumerate(bid.rooms):
        if amount is None and room in theirs:
            yield f"bids.{room}", _("Type an amount.")
        elif amount is not None and room not in theirs:
            message = _("“%(room)s” is kept, or ruled out for this person. Give null, or leave it empty.")
            yield f"bids.{room}", message % {"room": setup.rooms[room].name}
    for room, whole in enumerate(bid.whole_rooms):
        field, per_bed = f"whole_room_bids.{room}", bid.rooms[room]
        if whole is None:
            continue
        if setup.rooms[room].beds == 1 or room not in theirs:
            yield field, _("This is only for a room of several beds that they can take. Give null, or leave it empty.")
        elif per_bed is not None and whole < per_bed:
            yield field, _("Having a room alone is worth at least a bed in it. Raise this, or leave it empty.")


def payer_complaints(setup: Setup) -> Complaints:
    names = {name_key(person.name) for person in setup.people}
    for index, bill in enumerate(setup.bills):
        if bill.payer and name_key(bill.payer) not in names:
            yield f"bills.{index}.payer", _("Give the name of one of the people, as it is in the list.")


def _places(setup: Setup) -> Complaints:
    if not setup.rooms and not setup.extras:
        yield "rooms", _("Add at least one room, or one thing to share out.")
    elif setup.rooms and len(setup.people) > setup.places:
        message = _(
            "There are more people (%(people)d) than places (%(places)d). Add a room, give a room more beds, or enter "
            "a couple as one bidder. If somebody has to go without, add a room called “Living elsewhere” for them, "
            "and let everyone bid on that too."
        )
        yield "people", message % {"people": len(setup.people), "places": setup.places}
    elif setup.rooms and len(setup.seekers) > setup.open_places:
        message = _("A kept room is closed to all others, which leaves too few places. Add a room, or keep one less.")
        yield "people", message


def _extras(setup: Setup) -> Complaints:
    people, extras, least, most = len(setup.seekers), len(setup.extras), setup.extras_min, setup.extras_max
    if extras and not people:
        yield "extras", _("Extras go to those who bid, and everyone keeps a room. Remove the extras, or a kept rent.")
    if not people:
        return
    if least * people > extras:
        message = ngettext(
            "%(extras)d extra is too few for everyone to take that many. Use %(fits)d or less.",
            "%(extras)d extras are too few for everyone to take that many. Use %(fits)d or less.",
            extras,
        )
        yield "extras_each.min", message % {"extras": extras, "fits": extras // people}
    if most is not None and most * people < extras:
        message = _("That would leave some extras to nobody. Use %(fits)d or more.")
        yield "extras_each.max", message % {"fits": -(-extras // people)}


def _amounts(setup: Setup) -> Complaints:
    if setup.common_rent > max(setup.rent, 0):
        yield "common_rent", _("The common part is more than the whole rent. Lower it, or leave it out.")
    if setup.round_to and setup.takes("unit") and setup.rent % setup.round_to:
        message = _("Multiples of %(step)s cannot add up to %(rent)s. Choose a step that divides it.")
        plain = setup.currency.plain
        yield "round_to", message % {"step": plain(setup.round_to), "rent": plain(setup.rent)}


def _personal(setup: Setup) -> Complaints:
    for index, person in enumerate(setup.people):
        if person.keeps and person.weight and setup.rents_were_typed:
            message = _("Save these rents without incomes. Then enter the incomes as a change from a date.")
            yield f"people.{index}.weight", message
        elif person.keeps and (person.weight or person.personal):
            message = _("Their agreed rent is all that they pay. Leave this out, or leave that rent out.")
            yield f"people.{index}.{'weight' if person.weight else 'personal'}", message


def _rule(setup: Setup) -> Complaints:
    if RULES[setup.rule].needs_favourite and setup.favourite is None:
        yield "favourite", _("This rule favours one person. Give their name.")
    if setup.favourite is not None and setup.people[setup.favourite].keeps:
        yield "favourite", _("Their rent is agreed already. Favour somebody who bids.")
    cure = _("Choose another rule, or do without.")
    yield from ((field, f"{reason} {cure}") for field, reason in rule_refusals(setup))


def rule_refusals(setup: Setup, bids: Iterable[Bid] = ()) -> Complaints:
    """Each part of a house that its rule does not take, with the reason and no cure."""
    most = RULES[setup.rule].max_people
    if most is not None and len(setup.people) > most:
        yield "rule", _("This rule takes up to %(most)d people.") % {"most": most}
    if setup.stays_put and not setup.takes("stay"):
        yield "rule", _("This rule cannot leave everyone in their room: lying could then pay.")
    if setup.extras and not setup.takes("extra_bids"):
        yield "rule", _("This rule cannot share out extras: lying could then pay.")
    if not setup.balanced and any(person.weight for person in setup.people):
        yield "rule", _("This rule cannot go by income: lying could then pay.")
    if (setup.round_to or 1) > 1 and not setup.takes("unit"):
        yield "round_to", _("This rule cannot round rents: lying could then pay.")
    for index, room in enumerate(setup.rooms):
        if room.max_rent is not None and not setup.takes("ceilings"):
            yield f"rooms.{index}.max_rent", _("This rule takes no maximum rent: lying could then pay.")
    for bid in bids:
        yield from _refused_in_bid(setup, bid)


def _refused_in_bid(setup: Setup, bid: Bid) -> Complaints:
    if bid.budget is not None and not setup.takes("budgets"):
        yield "budget", _("This rule takes no budgets: lying could then pay.")
    for room, whole in enumerate(() if setup.takes("whole_room_bids") else bid.whole_rooms):
        if whole is not None:
            yield f"whole_room_bids.{room}", _("This rule takes no bids for having a room alone: lying could then pay.")


def _sizes(setup: Setup) -> Complaints:
    if setup.home_size is not None and setup.home_size < sum(room.size or 0 for room in setup.rooms):
        yield "home_size", _("The home is smaller than its rooms together. Raise this, or leave it out.")


def day_complaints(setup: Setup) -> Complaints:
    if setup.period == "stay":
        for field in ("first_day", "last_day"):
            if getattr(setup, field) is None:
                yield field, _("A stay has a first and a last day. Give both.")
        for index in (index for index, person in enumerate(setup.people) if person.weight):
            yield f"people.{index}.weight", _("A holiday is shared by nights. Leave this out, or agree on an amount.")
    if (setup.due_day or 0) > (most := PERIOD_DAYS.get(setup.period, 31)):
        yield "due_day", _("This period has %(count)d days. Give a day from 1 to %(count)d.") % {"count": most}
    backwards = _("The last day, %(last)s, is before the first, %(first)s. Change one of them.")
    first, last = setup.first_day or date.min, setup.last_day or date.max
    if last < first:
        yield "last_day", backwards % {"first": first, "last": last}
        return
    for index, person in enumerate(setup.people):
        if person.first_day and person.last_day and person.last_day < person.first_day:
            yield f"people.{index}.last_day", backwards % {"first": person.first_day, "last": person.last_day}
        for field, day in (("first_day", person.first_day), ("last_day", person.last_day)):
            if day and day < first:
                message = _("%(day)s is before the house’s first day, %(first)s. Choose a later day.")
                yield f"people.{index}.{field}", message % {"day": day, "first": first}
            elif day and day > last:
                message = _("%(day)s is after the house’s last day, %(last)s. Choose an earlier day.")
                yield f"people.{index}.{field}", message % {"day": day, "last": last}
    if setup.first_day and (day := _first_empty_day(setup, setup.first_day)) <= last and day < date.max:
        yield "people", _("Nobody would be there to pay for %(day)s. Change somebody’s dates.") % {"day": day}


def _first_empty_day(setup: Setup, day: date) -> date:
    for person in sorted(setup.people, key=lambda person: person.first_day or date.min):
        if not person.vacant and (person.first_day or day) <= day:
            day = max(day, person.last_day + timedelta(days=1) if person.last_day else date.max)
    return day
