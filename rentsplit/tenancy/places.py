"""Rewriting a split without solving it again, so that no bid takes part.

A place is one position in a split: a person and their share. When somebody leaves, theirs stays, vacant, at its rent.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date
from itertools import count
from typing import Any

from django.utils.translation import gettext as _

from allocation_engine import PersonalParts
from rentsplit.problem.types import Person, Setup, Share
from rentsplit.problem.weights import proportions
from rentsplit.splits.personal import with_personal_parts
from rentsplit.splits.split import Split

from .apportioning import in_proportion


def room_id(split: Split, place: int) -> int | None:
    room = split.shares[place].room
    return None if room is None else split.setup.rooms[room].id


def holding(split: Split, place: int) -> tuple[object, ...]:
    """The room, extras and rent of a place, in a form that compares across splits and can be stored."""
    share = split.shares[place]
    return room_id(split, place), [split.setup.extras[extra].id for extra in share.extras], share.rent


def with_setup(split: Split, **fields: Any) -> Split:
    return replace(split, setup=replace(split.setup, **fields))


def with_place(split: Split, place: int, person: Person, share: Share) -> Split:
    people = (*split.setup.people[:place], person, *split.setup.people[place + 1 :])
    shares = (*split.shares[:place], share, *split.shares[place + 1 :])
    after = replace(split, setup=replace(split.setup, people=people), shares=shares)
    return after if _bids_still_count(split, place, person) else without_promise(after)


def _bids_still_count(split: Split, place: int, person: Person) -> bool:
    """Not for a newcomer, nor if other beds are now open to somebody. A leaver may end a wish to trade."""
    if person.vacant:
        return not (split.stay_envy or split.over_budget)
    if place == len(split.shares) or (was := split.setup.people[place]).id != person.id:
        return False
    beds_count = (was.heads > 1) != (person.heads > 1) and any(room.beds > 1 for room in split.setup.rooms)
    return not beds_count


def vacated(split: Split, place: int, last_day: date | None = None) -> Split:
    """The leaver's whole share stays with the place. On a holiday it is still theirs to pay."""
    leaver = split.setup.people[place]
    label, taken = _("Free place %(number)d"), {one.name for one in split.setup.people}
    name = next(name for number in count(1) if (name := label % {"number": number}) not in taken)
    nobody = Person(name, leaver.heads, room=leaver.room, rent=leaver.rent, vacant=True)
    if split.setup.by_nights:
        nobody = replace(leaver, id=None, vacant=True, guest=leaver.id, last_day=last_day or leaver.last_day)
    return with_place(split, place, nobody, split.shares[place])


def in_room_of(share: Share, other: Share) -> Share:
    """`share` with the room of `other`, at that room's part. What follows the person stays."""
    return replace(share, room=other.room, extras=other.extras, room_part=other.room_part, whole=other.whole, stopped=0)


def traded(split: Split, one: int, other: int) -> Split:
    """Each of two places has the other's room."""
    shares = list(split.shares)
    shares[one] = in_room_of(split.shares[one], split.shares[other])
    shares[other] = in_room_of(split.shares[other], split.shares[one])
    return replace(split, shares=tuple(shares))


def spread(split: Split, amount: int, weights: Sequence[int] = ()) -> list[int]:
    """`amount` over the places, by default equally, in the house's steps."""
    return in_proportion(amount, weights or [1] * len(split.shares), split.setup.round_to or 1)


def moved_by(split: Split, moves: Sequence[int], part: str = "room_part") -> Split:
    """A personal part that had stopped at the least rent then stands as it is."""
    pairs = zip(split.shares, moves, strict=True)
    # `replace` takes three times as long, and a long tenancy comes through here for each share at each change of rent.
    stands: dict[str, Any] = {"stopped": 0}
    shares = [
        Share(**vars(share) | stands | {part: getattr(share, part) + move}) if move else share for share, move in pairs
    ]
    return replace(split, shares=tuple(shares))


def shifted(split: Split, moves: Sequence[int]) -> Split:
    """After amounts that do not depend on the room. Nobody would swap still, but for the rounding of `moves`."""
    stopped, split = any(share.stopped for share in split.shares), moved_by(split, moves)
    if stopped or split.max_envy is None or split.leans_on_budgets or split.stayed_put or not split.setup.balanced:
        return without_promise(split)
    return _unsolved(split, content=split.content and None, max_envy=split.max_envy + max(moves) - min(moves))


def at_rent(split: Split, rent: int) -> Split:
    """With the same amount more or less for each place."""
    return shifted(with_setup(split, rent=rent), spread(split, rent - split.setup.rent))


def with_common_part(split: Split, common_rent: int) -> Split:
    """Split per head. The room parts stay as they are."""
    if not common_rent and not split.setup.common_rent:
        return split
    parts = in_proportion(common_rent, [person.heads for person in split.setup.people])
    moves = [part - share.common_part for part, share in zip(parts, split.shares, strict=True)]
    return moved_by(with_setup(split, common_rent=common_rent), moves, "common_part")


def with_fresh_parts(split: Split) -> Split:
    """With the personal parts that its people's weights, nights and agreed amounts now ask for."""
    shares = with_personal_parts(split.setup, split.shares)
    return split if shares == split.shares else shifted(replace(split, shares=shares), [0] * len(shares))


def with_weights(split: Split, weights: Mapping[int | None, int | None], by_weight: int) -> Split:
    """`weights` are by member, and anybody else has none. No personal part is worked out yet."""
    if split.setup.rents_were_typed and any(weights.values()):
        split = _priced_as_paid(split, [bool(weights.get(one.id)) for one in split.setup.people])
    people = tuple(replace(one, weight=None if one.keeps else weights.get(one.id)) for one in split.setup.people)
    return with_setup(split, people=people, by_weight=by_weight)


def _priced_as_paid(split: Split, weighed: Sequence[bool]) -> Split:
    """Typed rents become the rooms' prices. Those `weighed` in one room get one price, or incomes could count twice."""
    for room in {share.room for share in split.shares}:
        there = [counts and share.room == room for counts, share in zip(weighed, split.shares, strict=True)]
        if sum(there) > 1:
            paid = [share.room_part * counts for counts, share in zip(there, split.shares, strict=True)]
            split = moved_by(split, [new - old for new, old in zip(spread(split, sum(paid), there), paid, strict=True)])
    return without_keepers(replace(split, max_envy=None))


def with_parts_of(split: Split, other: Split) -> Split:
    """With the weights and personal parts that its people have in `other`. The rest is that of the vacancies."""
    split = with_weights(split, {one.id: one.weight for one in other.setup.people}, other.setup.by_weight)
    people = split.setup.people
    theirs = {one.id: share.personal_part for one, share in zip(other.setup.people, other.shares, strict=True)}
    parts, vacant = [theirs.get(one.id, 0) if one.id else 0 for one in people], [one.has_left for one in people]
    if sum(parts) and not any(vacant):
        return with_fresh_parts(split)
    rest = spread(split, -sum(parts), vacant if any(vacant) else ())
    moves = [part + more - share.personal_part for part, more, share in zip(parts, rest, split.shares, strict=True)]
    return stopped_at_zero(shifted(moved_by(split, moves, "personal_part"), [0] * len(moves)))


def stopped_at_zero(split: Split) -> Split:
    """After room parts fell: no personal part takes a rent below zero, and those who make it up pay less."""
    if split.setup.rent <= 0 or all(share.personal_part >= 0 or share.rent >= 0 for share in split.shares):
        return split
    had = tuple(share.personal_part for share in split.shares)
    rents = [share.room_part + share.common_part for share in split.shares]
    parts = PersonalParts(had, (0,) * len(had), split.setup.round_to or 1).on_top_of(rents)
    moves = [part - old for part, old in zip(parts, had, strict=True)]
    return without_promise(moved_by(split, moves, "personal_part"))


def without_promise(split: Split) -> Split:
    promised = not split.by_hand and not split.by_size and bool(split.setup.seekers)
    return _unsolved(split, max_envy=None, stay_envy=0, outlived=split.outlived or promised)


def as_setup(split: Split) -> Setup:
    """The house of `split`, as an edit or a new round takes it. Vacant places become spare."""
    setup, people = split.setup, []
    for person, share in zip(setup.people, split.shares, strict=True):
        if person.id is not None:
            held: dict[str, Any] = {"room": None if person.room is None else share.room}
            held["cannot_take"] = tuple(room for room in person.cannot_take if room != share.room)
            people.append(replace(person, rent=share.rent if person.keeps else None, **held))
    ids, favoured = [one.id for one in people], None if setup.favourite is None else setup.people[setup.favourite].id
    if any(weights := [one.weight for one in people]):  # a leaver's no longer counts
        people = [replace(one, weight=weight) for one, weight in zip(people, proportions(weights), strict=True)]
    return replace(
        setup,
        people=tuple(people),
        prorated=False,
        common_rent=max(min(setup.common_rent, setup.rent), 0),
        round_to=None if setup.rent % (setup.round_to or 1) else setup.round_to,
        favourite=None if setup.favourite is None else ids.index(favoured) if favoured in ids else 0,
    )


def tied(split: Split) -> Split:
    """With a set-up in which everyone has their room already."""
    held = zip(split.setup.people, split.shares, strict=True)
    return with_setup(split, people=tuple(replace(person, room=share.room) for person, share in held))


def without_keepers(split: Split) -> Split:
    """Everyone stays in their room, and no rent is fixed any more."""
    return tied(with_setup(split, people=tuple(replace(person, rent=None) for person in split.setup.people)))


def noted(split: Split) -> Split:
    """Where the set-up names somebody's room or rent, it must name the one that they have now."""
    if all(person.room is None for person in split.setup.people):
        return split
    people = (
        one
        if one.room is None or (one.room == share.room and one.rent in (None, share.rent))
        else replace(one, room=share.room, rent=share.rent if one.keeps else None)
        for one, share in zip(split.setup.people, split.shares, strict=True)
    )
    return with_setup(split, people=tuple(people))


def _unsolved(split: Split, **known: Any) -> Split:
    """Without what was known of how the engine came to the amounts, which are others now."""
    flags: dict[str, Any] = dict.fromkeys(("limits_bind", "house_limits_bind", "budgets_bind", "over_budget"), False)
    return replace(split, rounded_up=(), rounded_down=(), **flags, **known)
