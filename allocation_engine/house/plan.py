"""A house before anyone bids: its options, and reading them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from .. import inputs
from ..errors import Infeasible, InvalidProblem
from ..inputs import Flags
from ..limits import GivenLimits, Limits, read_limits, read_unit, refuse_unless_balanced
from ..pricing.personal import PersonalParts, read_personal
from ..rules import Rule, read_rule
from .seating.housing import Housing, read_housing


@dataclass(frozen=True, repr=False, kw_only=True)
class Options:
    """The keyword arguments of `solve_house`, as they were given. `check_setup` has those known before the bids."""

    beds: Any
    heads: Any
    common_rent: Any
    extras_each: Any
    rule: Any
    limits: GivenLimits
    favourite: Any
    unit: Any
    kept: Any
    stay: Any
    extra_bids: Any = None
    whole_room_bids: Any = None
    strains: Any = None
    bids_add_up: Any = False
    keep: Any = None
    personal: Any = None
    check_up: Any = None
    raise_factors: Any = None


class Names(NamedTuple):
    """What the caller calls the arguments that these come from."""

    rooms: str
    ruled_out: str
    extras: str


@dataclass(frozen=True, repr=False, eq=False)
class Plan:
    """A valid set-up. Apart from `shares` and `personal`, all that is per person is per bidder."""

    housing: Housing
    wanted: Flags  # [bidder, room]: not ruled out and not kept. `housing` also closes rooms with impossible limits
    extras: int
    extras_each: tuple[int, int]
    shares: tuple[int, ...]  # of the common part, for everyone
    personal: PersonalParts
    room_rent: int  # the rent less the kept rents and the bidders' common shares
    rule: Rule
    favourite: int | None
    limits: Limits

    @property
    def people(self) -> int:
        return len(self.housing.bidders)


def common_shares(common_rent: int, heads: Sequence[int]) -> tuple[int, ...]:
    """The common part per bidder, by heads. Odd minor units go to the largest remainders, then to the first.

    Returns
    -------
    tuple of int
        A share per bidder. They add up to `common_rent`.

    Examples
    --------
    >>> common_shares(1000, [2, 1, 3])
    (333, 167, 500)
    """
    common_rent = inputs.whole(common_rent, "common_rent", least=0)
    heads = inputs.counts(heads, "heads", len(inputs.sequence(heads, "heads")))
    if not heads:
        raise InvalidProblem("heads", "empty", "there must be at least one person")
    total = sum(heads)
    shares = [common_rent * count // total for count in heads]
    by_remainder = sorted(range(len(heads)), key=lambda person: -(common_rent * heads[person] % total))
    for person in by_remainder[: common_rent - sum(shares)]:
        shares[person] += 1
    return tuple(shares)


def read_plan(rent: Any, allowed: Flags, extras: int, options: Options, names: Names) -> Plan:
    """`allowed[person, room]` is False where a room is ruled out."""
    people, rooms = allowed.shape
    rent = inputs.whole(rent, "rent")
    rule, favourite = read_rule(options.rule, options.favourite, people)
    unit = read_unit(options.unit, rent, rule)
    if not rooms and not extras:
        raise InvalidProblem(names.rooms, "nothing-to-share", "there must be at least one room or extra")
    # An earlier split that is priced again stays as it is, even if a couple shares a room in it.
    heads = options.heads if options.keep is None else None
    housing = read_housing(allowed, options.beds, heads, options.kept, options.stay, (names.rooms, names.ruled_out))
    bidders = housing.bidders
    if extras:
        refuse_unless_balanced(rule, names.extras)
    if housing.stay is not None:
        refuse_unless_balanced(rule, "stay")
    if rule.needs_favourite and favourite in housing.kept:
        message = "their rent is agreed already; favour somebody who bids"
        raise InvalidProblem("favourite", "favourite-keeps", message, person=favourite)
    if extras and not bidders:
        raise InvalidProblem("kept", "nobody-bids", "extras go to those who bid; remove them, or a kept rent")

    common_rent = inputs.whole(options.common_rent, "common_rent", least=0)
    if common_rent > max(rent, 0):
        raise InvalidProblem("common_rent", "above-rent", "the common part cannot be more than the rent")
    heads = inputs.counts(options.heads, "heads", people)
    shares = common_shares(common_rent, heads)
    each = _read_extras_each(options.extras_each, len(bidders), extras)
    limits = read_limits(rule, rooms, list(shares), unit, options.limits)
    room_rent = rent - common_rent
    if housing.kept:
        room_rent = _left_for_bidders(housing, limits, rule, rent)
    personal = read_personal(options.personal, people, list(housing.kept), unit)
    if any(personal.amounts):
        limits = replace(limits, surcharges=limits.surcharges + personal.against(limits.budgets.tolist()))
    if housing.kept:
        limits = limits.of_people(bidders)

    wanted = housing.allowed
    if (impossible := limits.floors > limits.ceilings).any():  # such a room stays empty, if it can be spared
        housing = housing.without(impossible)
        if housing.seating is None:
            raise Infeasible("floors-and-ceilings")
    if options.keep is not None and housing.has_rooms:
        housing = housing.with_heads(heads)
    favourite = bidders.index(favourite) if favourite in bidders else None
    return Plan(housing, wanted, extras, each, shares, personal, room_rent, rule, favourite, limits)


def _left_for_bidders(housing: Housing, limits: Limits, rule: Rule, rent: int) -> int:
    """What the rooms that nobody keeps must bring in."""
    shares = limits.surcharges.tolist()
    left = rent - sum(paid for _, paid in housing.kept.values()) - sum(shares[person] for person in housing.bidders)
    if left < 0 <= rent:
        message = "the kept rents and the others' common shares come to more than the rent; lower one"
        raise InvalidProblem("kept", "kept-above-rent", message)
    if left and not housing.bidders and rule.balanced:
        message = "everyone keeps a room, so their rents must add up to the rent; change one, or leave one open"
        raise InvalidProblem("kept", "kept-not-the-rent", message)
    for person, (room, paid) in housing.kept.items():
        if paid % limits.unit:
            message = "a kept rent must be a multiple of the unit"
            raise InvalidProblem("kept", "not-a-multiple", message, person=person, room=room)
        if not limits.floors[room] <= paid - shares[person] <= limits.ceilings[room]:
            message = "a kept rent is outside its room's limits; change the one or the other"
            raise InvalidProblem("kept", "kept-outside-limits", message, person=person, room=room)
    return left


def _read_extras_each(value: Any, people: int, extras: int) -> tuple[int, int]:
    least, most = inputs.sequence(value, "extras_each", 2)
    least = inputs.whole(least, "extras_each", "the least count", least=0)
    most = max(least, extras) if most is None else inputs.whole(most, "extras_each", "the greatest count", least=0)
    if least > most:
        raise InvalidProblem("extras_each", "least-above-most", "the least count is above the greatest")
    if least * people > extras:
        raise InvalidProblem(
            "extras_each", "too-few-extras", f"{extras} extras cannot give {people} people {least} each"
        )
    if most * people < extras:
        raise InvalidProblem("extras_each", "too-many-extras", f"{people} people with {most} each cannot take {extras}")
    return least, most
