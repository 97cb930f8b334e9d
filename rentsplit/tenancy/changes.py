"""What each kind of dated change does to a split. Nothing is solved again, so no bid takes part.

A place keeps its position in a split for good. When its holder leaves it stays there, vacant, at its rent.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from enum import StrEnum
from typing import Any

from django.utils.translation import gettext as _

from rentsplit.problem.types import Bill, Person, Share
from rentsplit.splits.split import Split

from .apportioning import in_proportion
from .periods import DAY, Stay

Stays = Mapping[int, Stay]  # by member id


class ChangeKind(StrEnum):
    LEAVE = "leave"
    ARRIVE = "arrive"
    MOVE = "move"
    HEADS = "heads"
    RENT = "rent"
    BILLS = "bills"


@dataclass(frozen=True)
class Change:
    kind: str
    day: date  # the first on which it holds: for somebody who leaves, the day after their last
    member: int | None = None
    name: str = ""
    room: int | None = None  # its id
    heads: int | None = None
    rent: int | None = None  # a newcomer's, or the house's
    common_rent: int | None = None
    how: str = "amount"
    bills: tuple[Bill, ...] = ()
    id: int | None = None


class Clash(Exception):
    """A change does not fit the house as it is on that day. `field` is that of the change to correct."""

    def __init__(self, message: str, field: str = "day", change: Change | None = None) -> None:
        super().__init__(message)
        self.message, self.field, self.change = message, field, change


def changed(split: Split, change: Change, stays: Stays) -> Split:
    try:
        return _rooms_noted(_STEPS[change.kind](split, change, stays))
    except Clash as clash:
        clash.change = change
        raise


def vacancies(split: Split) -> list[int]:
    return [place for place, person in enumerate(split.setup.people) if person.vacant]


def _leave(split: Split, change: Change, stays: Stays) -> Split:
    place = _place_of(split, change, change.day - DAY, stays)
    names = {person.name for person in split.setup.people}
    numbered = (_("Free place %(number)d") % {"number": number} for number in range(1, len(names) + 2))
    name, leaver = next(name for name in numbered if name not in names), split.setup.people[place]
    nobody = Person(name, leaver.heads, room=leaver.room, rent=leaver.rent, vacant=True)
    return _with_place(split, place, nobody, split.shares[place])


def _arrive(split: Split, change: Change, stays: Stays) -> Split:
    room = _room_of(split, change)
    newcomer = Person(change.name, change.heads or 1, change.member, room=room if split.setup.stays_put else None)
    place = _vacancy_in(split, room)
    if place is None and room not in split.empty_beds:
        raise _taken(split, room, change, stays)
    if place is None:
        if change.rent is None:
            message = _("%(room)s has no rent yet, because nobody had it. Give the newcomer’s rent.")
            raise Clash(message % {"room": split.setup.rooms[room].name}, "rent")
        place, share = len(split.shares), Share(room, (), 0)
    else:
        share = split.shares[place]
    if not split.setup.seekers:  # every rent here is an agreed one
        newcomer = replace(newcomer, room=room, rent=share.rent)
    after = _with_place(split, place, newcomer, share)
    _check_alone(after, place, "heads")
    if change.rent != share.rent:
        after = _common_split_again(after, after.setup.common_rent)
    if change.rent is not None and (gap := change.rent - after.shares[place].rent):
        if len(after.shares) == 1:
            raise Clash(_("With one place, its rent is the house’s. Change the house’s rent instead."), "rent")
        moves = in_proportion(-gap, [other != place for other in range(len(after.shares))], _step(split))
        moves[place] = gap
        after = _moved_by(after, room_parts=moves)
    return _without_promise(after)


def _move(split: Split, change: Change, stays: Stays) -> Split:
    """Into a vacant room, at its rent. The vacancy goes to the room that they had."""
    own, room = _place_of(split, change, change.day, stays), _room_of(split, change)
    if room == split.shares[own].room:
        raise Clash(_("%(name)s has that room already. Choose another.") % {"name": change.name}, "room")
    if (vacant := _vacancy_in(split, room)) is None:
        if room in split.empty_beds:
            message = _("%(room)s has no rent yet, because nobody had it. Propose a change of rooms and rents instead.")
            raise Clash(message % {"room": split.setup.rooms[room].name}, "room")
        raise _taken(split, room, change, stays)
    shares = list(split.shares)
    shares[own] = replace(split.shares[vacant], common_part=split.shares[own].common_part)
    shares[vacant] = replace(split.shares[own], common_part=split.shares[vacant].common_part)
    after = replace(split, shares=tuple(shares))
    _check_alone(after, own, "room")
    return _without_promise(after)


def _heads(split: Split, change: Change, stays: Stays) -> Split:
    place, setup = _place_of(split, change, change.day, stays), split.setup
    common_rent = setup.common_rent if change.common_rent is None else change.common_rent
    if change.common_rent and common_rent > setup.rent:
        message = _("The common part is more than the whole rent on %(day)s. Lower it.")
        raise Clash(message % {"day": change.day}, "common_rent")
    after = _with_place(split, place, replace(setup.people[place], heads=change.heads or 1), split.shares[place])
    _check_alone(after, place, "heads")
    moves = in_proportion(setup.common_rent - common_rent, [1] * len(split.shares), _step(split))
    return _shifted(_common_split_again(_moved_by(after, room_parts=moves), common_rent), moves)


def _rent(split: Split, change: Change, stays: Stays) -> Split:
    setup, places = split.setup, len(split.shares)
    rise, heads = (change.rent or 0) - setup.rent, [person.heads for person in setup.people]
    after = _with_setup(split, rent=change.rent)
    if change.how == "percent":
        if setup.rent <= 0 or split.total <= 0:
            raise Clash(_("A rent of zero or less cannot change by a percentage. Choose another way."), "how")
        rents = in_proportion(split.total + rise, [share.rent for share in split.shares], _step(split))
        after = _common_split_again(after, setup.common_rent * after.setup.rent // setup.rent)
        moves = [rent - share.rent for rent, share in zip(rents, after.shares, strict=True)]
        return _without_promise(_moved_by(after, room_parts=moves))
    if change.how == "head" and (setup.common_rent or len(set(heads)) > 1):
        # Into the common part, which is the same in any room.
        after = _moved_by(after, common_parts=in_proportion(rise, heads, _step(split)))
        return _shifted(_with_setup(after, common_rent=setup.common_rent + rise), [0])
    moves = in_proportion(rise, [1] * places, _step(split))
    return _shifted(_moved_by(after, room_parts=moves), moves)


_STEPS: dict[str, Callable[[Split, Change, Stays], Split]] = {
    ChangeKind.LEAVE: _leave,
    ChangeKind.ARRIVE: _arrive,
    ChangeKind.MOVE: _move,
    ChangeKind.HEADS: _heads,
    ChangeKind.RENT: _rent,
}


# Finding places


def _place_of(split: Split, change: Change, day: date, stays: Stays) -> int:
    place, stay = split.setup.index_of(change.member or 0), stays.get(change.member or 0, Stay())
    words = {"name": change.name, "day": day, "first": stay.first_day, "last": stay.last_day}
    if stay.first_day and day < stay.first_day:
        raise Clash(_("%(name)s arrives on %(first)s, which is after %(day)s. Choose a later day.") % words)
    if stay.last_day and day > stay.last_day:
        raise Clash(_("The last day of %(name)s is %(last)s, which is before %(day)s. Choose an earlier day.") % words)
    if place is None:
        raise Clash(_("%(name)s has no room here on %(day)s. Choose another day.") % words)
    return place


def _room_of(split: Split, change: Change) -> int:
    for index, room in enumerate(split.setup.rooms):
        if room.id == change.room:
            return index
    raise Clash(_("The house has no such room on %(day)s. Choose another room or day.") % {"day": change.day}, "room")


def _vacancy_in(split: Split, room: int) -> int | None:
    return next((place for place in vacancies(split) if split.shares[place].room == room), None)


def _taken(split: Split, room: int, change: Change, stays: Stays) -> Clash:
    holders = [person for person, share in zip(split.setup.people, split.shares, strict=True) if share.room == room]
    last_days = {person.name: stays.get(person.id or 0, Stay()).last_day or date.max for person in holders}
    name, last = min(last_days.items(), key=lambda item: item[1])
    words = {"name": name, "room": split.setup.rooms[room].name, "day": change.day, "last": last}
    if last < date.max:
        return Clash(
            _("%(name)s has %(room)s until %(last)s, so it is not free on %(day)s. Choose a later day.") % words
        )
    return Clash(
        _("%(name)s still has %(room)s on %(day)s. Enter their last day first, or choose another room.") % words
    )


def _check_alone(split: Split, place: int, field: str) -> None:
    people = split.setup.people
    sharing = [people[one] for one in (place, *split.roommates(place)) if not people[one].vacant]
    if len(sharing) > 1 and any(person.heads > 1 for person in sharing):
        message = _("A couple never shares a room, and %(name)s lives in this one. The couple needs a room of its own.")
        raise Clash(message % {"name": sharing[1].name}, field)


# Rewriting a split


def _step(split: Split) -> int:
    return split.setup.round_to or 1


def _with_setup(split: Split, **fields: Any) -> Split:
    return replace(split, setup=replace(split.setup, **fields))


def _with_place(split: Split, place: int, person: Person, share: Share) -> Split:
    people = (*split.setup.people[:place], person, *split.setup.people[place + 1 :])
    return replace(_with_setup(split, people=people), shares=(*split.shares[:place], share, *split.shares[place + 1 :]))


def _rooms_noted(split: Split) -> Split:
    """Where the set-up names somebody's room or rent, it must name the one that they have now."""
    people = (
        replace(person, room=None if person.room is None else share.room, rent=share.rent if person.keeps else None)
        for person, share in zip(split.setup.people, split.shares, strict=True)
    )
    return _with_setup(split, people=tuple(people))


def _moved_by(split: Split, *, room_parts: Sequence[int] = (), common_parts: Sequence[int] = ()) -> Split:
    nothing = [0] * len(split.shares)
    shares = (
        replace(share, room_part=share.room_part + room, common_part=share.common_part + common)
        for share, room, common in zip(split.shares, room_parts or nothing, common_parts or nothing, strict=True)
    )
    return replace(split, shares=tuple(shares))


def _common_split_again(split: Split, common_rent: int) -> Split:
    parts = in_proportion(common_rent, [person.heads for person in split.setup.people])
    shares = tuple(replace(share, common_part=part) for share, part in zip(split.shares, parts, strict=True))
    return replace(_with_setup(split, common_rent=common_rent), shares=shares)


def _shifted(split: Split, moves: Sequence[int]) -> Split:
    """After amounts that do not depend on the room. Nobody would swap still, but for the rounding of `moves`."""
    if split.max_envy is None or split.leans_on_budgets or split.setup.stays_put or not split.setup.balanced:
        return _without_promise(split)
    return replace(_unsolved(split), content=split.content and None, max_envy=split.max_envy + max(moves) - min(moves))


def _without_promise(split: Split) -> Split:
    promised = not split.by_hand and not split.by_size and bool(split.setup.seekers)
    return replace(_unsolved(split), max_envy=None, outlived=split.outlived or promised)


def _unsolved(split: Split) -> Split:
    """Without what was known of how the engine came to the amounts, which are others now."""
    return replace(
        split, limits_bind=False, house_limits_bind=False, budgets_bind=False, rounded_up=(), rounded_down=()
    )
