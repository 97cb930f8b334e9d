"""Changes of who lives where."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from typing import Any, ClassVar, Self

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rentsplit.problem.types import Person, Share
from rentsplit.splits.split import Split

from .. import places
from ..household import Absence, Household
from ..periods import DAY
from .base import Change, Clash, Words
from .money import Rent

EMPTY_BED = -1  # in place of a place: a bed that nobody had, and so has no rent yet


class Leave(Change, kind="leave"):
    """Its day is the one after their last. Nobody moves, and the rents stay."""

    needs = ("person", "last_day")
    rank = 0
    alters_people = True

    @property
    def typed_day(self) -> date:
        return self.day - DAY

    def applied(self, household: Household) -> Household:
        split = places.vacated(household.split, self.place_in(household.split), self.typed_day)
        return replace(household, split=split, payer=None if household.payer == self.member else household.payer)

    def corrects(self, earlier: Sequence[Change]) -> Change | None:
        return _of_the_same_stay(self, earlier, Arrive)

    def sentence(self, words: Words) -> str:
        return _("%(name)s leaves. Last day: %(last)s.") % {"name": self.name, "last": words.day(self.typed_day)}


class Move(Change, kind="move"):
    """Into a vacant room, at its rent. The vacancy goes to the room that they had."""

    room: int  # its id
    place: int | None = None  # the vacancy that was meant, since the beds of one room can differ in rent

    stored: ClassVar[tuple[str, ...]] = ("room", "place")
    needs = ("person", "room", "first_day")
    rank = 1
    asks_its_member = gives_a_room = True

    @classmethod
    def entered(cls, household: Household, **values: Any) -> Self:
        change, split = cls(**values), household.split
        cheapest = min(change.vacancies(split), key=lambda place: split.shares[place].rent, default=EMPTY_BED)
        return replace(change, place=cheapest)

    def resplit(self, split: Split) -> Split:
        own = self.place_in(split)
        if places.room_id(split, own) == self.room:
            raise Clash(_("%(name)s has that room already. Choose another.") % {"name": self.name}, "room")
        if (vacant := self.vacancy(split)) == EMPTY_BED:
            message = _("%(room)s has no rent yet, because nobody had it. Propose a change of rooms and rents instead.")
            raise Clash(message % {"room": self.room_name}, "room")
        after = check_alone(places.traded(split, own, vacant), own, "room")
        if split.setup.by_nights:  # both rooms have been paid for
            after = places.moved_by(
                after, [old.rent - new.rent for old, new in zip(split.shares, after.shares, strict=True)]
            )
        return places.without_promise(places.stopped_at_zero(after))

    def sentence(self, words: Words) -> str:
        message = _("%(name)s moves to %(room)s on %(day)s.")
        return message % {"name": self.name, "room": self.room_name, "day": words.day(self.day)}

    def room_in(self, split: Split) -> int:
        for index, room in enumerate(split.setup.rooms):
            if room.id == self.room:
                return index
        message = _("The house has no such room on %(day)s. Choose another room or day.")
        raise Clash(message % {"day": self.day}, "room")

    def vacancies(self, split: Split) -> list[int]:
        """The places in the room that nobody has any more, or yet."""
        room, held = self.room_in(split), enumerate(zip(split.setup.people, split.shares, strict=True))
        gone = {at: one.vacant or one.is_gone(self.day) for at, (one, share) in held if share.room == room}
        taken_again = list(gone.values()).count(False) >= split.setup.rooms[room].beds
        return [] if taken_again else [at for at in gone if gone[at]]

    def vacancy(self, split: Split) -> int:
        room, free = self.room_in(split), self.vacancies(split)
        if (self.place == EMPTY_BED or not free) and room in split.empty_beds:
            return EMPTY_BED
        if free:
            return self.place if self.place is not None and self.place in free else free[0]
        held = zip(split.setup.people, split.shares, strict=True)
        there = (one for one, share in held if share.room == room and not one.guest)
        first = min(there, key=lambda one: one.last_day or date.max)
        if first.last_day:
            message = _("%(name)s has %(room)s until %(last)s, so it is not free on %(day)s. Choose a later day.")
        else:
            message = _("%(name)s still has %(room)s on %(day)s. Enter their last day first, or choose another room.")
        raise Clash(message % {"name": first.name, "room": self.room_name, "day": self.day, "last": first.last_day})


class Arrive(Move, kind="arrive"):
    """A newcomer takes a vacancy. Another rent than its own is made up equally by the other places.

    The leaver's personal part ends, so everyone's is worked out again.
    """

    heads: int = 1
    rent: int | None = None

    stored = ("room", "place", "heads", "rent")
    takes = ("heads", "rent")
    rank = 2
    asks_its_member, alters_people = False, True

    @property
    def order(self) -> tuple[Any, ...]:
        """A rent of their own is what they pay, also on the day of a rise."""
        return self.day, self.turn, self.rank if self.rent is None else Rent.rank + 1, self.name

    def vacancies(self, split: Split) -> list[int]:
        own = split.setup.index_of(self.member or 0)  # a place that was set up for them before they were found
        return [own] if own is not None and split.setup.people[own].vacant else super().vacancies(split)

    def resplit(self, split: Split) -> Split:
        setup = split.setup
        if (own := setup.index_of(self.member or 0)) is not None and not setup.people[own].vacant:
            if not setup.people[own].is_gone(self.day):
                message = _("“%(name)s” lives here on %(day)s already. Add a letter or a number to tell them apart.")
                raise Clash(message % {"name": self.name, "day": self.day}, "person")
            split, own = places.vacated(split, own), None
        if (place := self.vacancy(split)) != EMPTY_BED:
            share = split.shares[place]
            if setup.by_nights and (split.setup.people[place].guest or not split.setup.people[place].vacant):
                split = _after_a_guest(split, place)
                place, share = len(split.shares), Share(share.room, (), share.room_part)
        elif self.rent is None:
            message = _("%(room)s has no rent yet, because nobody had it. Give the newcomer’s rent.")
            raise Clash(message % {"room": self.room_name}, "rent")
        else:
            place, share = len(split.shares), Share(self.room_in(split), (), 0)
        newcomer = Person(self.name, self.heads, self.member, first_day=self.day)
        if own is not None:
            newcomer = replace(setup.people[own], heads=self.heads, first_day=self.day, vacant=False)
        elif not setup.seekers:  # every rent here is an agreed one
            newcomer = replace(newcomer, room=share.room, rent=share.rent)
        elif setup.stays_put:
            newcomer = replace(newcomer, room=share.room)
        after = check_alone(places.with_place(split, place, newcomer, share), place, "heads")
        if self.rent != share.rent or setup.by_nights:
            after = places.with_common_part(after, setup.common_rent)
        if setup.by_nights or (own is None and share.personal_part and self.rent != share.rent):
            after = places.with_fresh_parts(places.moved_by(after, places.spread(after, split.total - after.total)))
        if self.rent is not None and (gap := self.rent - after.shares[place].rent):
            if len(after.shares) == 1:
                raise Clash(_("With one place, its rent is the house’s. Change the house’s rent instead."), "rent")
            moves = places.spread(after, -gap, [other != place for other in range(len(after.shares))])
            moves[place] = gap
            after = places.moved_by(after, moves)
        return after if own is not None and after.shares == split.shares else places.without_promise(after)

    def check(self, before: Household) -> None:
        if 0 < before.split.setup.rent < (self.rent or 0):
            raise Clash(_("That is more than the whole house’s rent. Type the newcomer’s own."), "rent")

    def corrects(self, earlier: Sequence[Change]) -> Change | None:
        found = _of_the_same_stay(self, earlier, Leave)
        return found if isinstance(found, Arrive) and found.room == self.room else None

    def sentence(self, words: Words) -> str:
        said = {"name": self.name, "room": self.room_name, "day": words.day(self.day)}
        if self.rent is None:
            return _("%(name)s has %(room)s from %(day)s.") % said
        return _("%(name)s has %(room)s from %(day)s, for %(rent)s.") % (said | {"rent": words.amount(self.rent)})


class Heads(Change, kind="heads"):
    """A partner moves in or out. A new common part is first taken equally from all rooms, then split per head."""

    heads: int
    common_rent: int | None = None

    stored = ("heads", "common_rent")
    needs, takes = ("person", "heads", "first_day"), ("common_rent",)
    rank = 3
    decision = imposable = asks_its_member = alters_people = True

    def resplit(self, split: Split) -> Split:
        place, setup = self.place_in(split), split.setup
        common_rent = setup.common_rent if self.common_rent is None else self.common_rent
        if self.common_rent and common_rent > setup.rent:
            message = _("The common part is more than the whole rent on %(day)s. Lower it.")
            raise Clash(message % {"day": self.day}, "common_rent")
        after = places.with_place(split, place, replace(setup.people[place], heads=self.heads), split.shares[place])
        after = places.shifted(
            check_alone(after, place, "heads"), places.spread(split, setup.common_rent - common_rent)
        )
        after = places.stopped_at_zero(places.with_common_part(after, common_rent))
        return places.with_fresh_parts(after) if setup.by_nights else after

    def check(self, before: Household) -> None:
        setup = before.split.setup
        same = setup.people[self.place_in(before.split)].heads == self.heads
        if same and self.common_rent in (None, setup.common_rent):
            raise Clash(_("That is how it is on %(day)s already. Change something.") % {"day": self.day}, "heads")

    def sentence(self, words: Words) -> str:
        message = ngettext(
            "From %(day)s, %(name)s pays for %(count)d person.",
            "From %(day)s, %(name)s pays for %(count)d people.",
            self.heads,
        )
        return message % {"day": words.day(self.day), "name": self.name, "count": self.heads}


class Away(Change, kind="away"):
    """They still pay rent, and drop out of what goes by use."""

    last_day: date

    stored = ("last_day",)
    needs = ("person", "first_day", "last_day")
    members_only = True

    def applied(self, household: Household) -> Household:
        still = (one for one in household.absences if one.last_day >= self.day)
        return replace(household, absences=(*still, Absence(self.member or 0, self.day, self.last_day)))

    def check(self, before: Household) -> None:
        self.place_in(before.split)
        if self.last_day < self.day:
            message = _("The last day, %(last)s, is before the first, %(first)s. Change one of them.")
            raise Clash(message % {"first": self.day, "last": self.last_day}, "last_day")

    def sentence(self, words: Words) -> str:
        days = {"first": words.day(self.day), "last": words.day(self.last_day)}
        return _("%(name)s is away from %(first)s to %(last)s.") % {"name": self.name, **days}


def _after_a_guest(split: Split, place: int) -> Split:
    """The guest before a newcomer keeps a place of their own, for the nights that they stayed."""
    split = split if split.setup.people[place].guest else places.vacated(split, place)
    guest = split.setup.people[place]
    return places.with_place(split, place, guest, replace(split.shares[place], nights=split.setup.nights_of(guest)))


def check_alone(split: Split, place: int, field: str) -> Split:
    people = split.setup.people
    sharing = [people[one] for one in (place, *split.roommates(place)) if not people[one].vacant]
    if len(sharing) > 1 and any(person.heads > 1 for person in sharing):
        message = _("A couple never shares a room, and %(name)s lives in this one. The couple needs a room of its own.")
        raise Clash(message % {"name": sharing[1].name}, field)
    return split


def _of_the_same_stay(change: Change, earlier: Sequence[Change], between: type[Change]) -> Change | None:
    """The same member's change of the same kind, unless one of the kind `between` parts the two."""
    own = [one for one in earlier if one.member == change.member]
    for other in (one for one in own if type(one) is type(change)):
        first, last = sorted([other.order, change.order])
        if not any(isinstance(one, between) and first[:3] < one.order[:3] < last[:3] for one in own):
            return other
    return None
