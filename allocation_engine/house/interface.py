"""The functions that callers use for a house: with bids, and before them."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from .. import inputs
from ..inputs import Bounds, GappedTable
from ..limits import GivenLimits
from ..pricing.personal import PersonalParts
from .bids import read_house
from .plan import Names, Options, read_plan
from .result import HouseSplit
from .seating.housing import read_cannot_take
from .solving import solve_plan
from .workability import refuse_if_unworkable


def solve_house(
    room_bids: GappedTable,
    rent: int,
    *,
    beds: Sequence[int] | None = None,
    heads: Sequence[int] | None = None,
    common_rent: int = 0,
    extra_bids: GappedTable | None = None,
    extras_each: tuple[int, int | None] = (0, None),
    rule: str = "maximin",
    floors: Bounds = None,
    ceilings: Bounds = None,
    budgets: Bounds = None,
    max_compensation: int | None = None,
    avoid_negative: bool = False,
    favourite: int | None = None,
    unit: int = 1,
    keep: tuple[Sequence[int | None], Sequence[Sequence[int]]] | None = None,
    whole_room_bids: GappedTable | None = None,
    strains: Bounds = None,
    kept: Sequence[tuple[int, int] | None] | None = None,
    stay: Sequence[int | None] | None = None,
    bids_add_up: bool = False,
    personal: PersonalParts | None = None,
    check_up: Sequence[int] | None = None,
    raise_factors: Sequence[int] | None = None,
) -> HouseSplit:
    """Hand out rooms and extras for the greatest sum of bids that fits the limits, at prices where nobody envies.

    Parameters
    ----------
    room_bids
        A row per person and a column per room, bid per bed; None where they cannot take the room. Empty rows mean
        that there are no rooms.
    beds
        Beds per room; 1 by default. There may be more beds than people.
    whole_room_bids
        Like `room_bids`, for having a room of several beds alone. None stands for the bid per bed.
    heads, common_rent
        `common_rent` is shared by heads first. Bids, envy and all limits but budgets concern the rest. A bidder of
        several heads never shares a room.
    extra_bids
        A row per person and a column per extra. Bids add up, and every extra goes to somebody who bids.
    extras_each
        The least and the greatest number of extras, the same for everyone.
    floors, ceilings
        Per room; they bound what each of its holders pays for it together with their extras.
    budgets, unit
        They concern the whole amount that a person pays, common share included.
    strains
        Per person, how many times each unit over their budget hurts, from 1 to 64. None leaves a budget hard.
    kept
        Per person, None or the `(room, rent)` with which they leave the problem. The rent is all that they pay.
    stay
        Everyone's room. Nobody moves, and the rents leave as little envy as any can.
    bids_add_up
        Everyone spread the same total, so level the bids of those with ruled-out rooms to the others'.
    personal
        From `personal_parts`: what each pays on top of any room. Like the common share, it counts against a budget.
    keep
        The `(rooms, extras)` of an earlier split, to be priced with nobody moving.
    check_up
        With `stay`, the rents that everyone pays now. They are the answer if they are fair, or else rents near them.
    raise_factors
        Per person, a positive whole number. For the `closest` split, budgets rise in these proportions.

    The other parameters, and the errors, are those of `solve`.

    Returns
    -------
    HouseSplit
        Each person's room, extras and rent, and how they came about.

    References
    ----------
    Haake, Raith and Su (2000) for bundles; Velez (2020) for soft budgets.

    Examples
    --------
    >>> split = solve_house([[660, 540], [610, 590]], 1200, extra_bids=[[30, 10, -60], [50, 0, -20]])
    >>> split.rooms, split.extras, split.rents
    ((0, 1), ((1,), (0, 2)), (625, 575))
    """
    options = Options(
        beds=beds,
        heads=heads,
        common_rent=common_rent,
        extra_bids=extra_bids,
        extras_each=extras_each,
        rule=rule,
        limits=GivenLimits(floors, ceilings, budgets, max_compensation, avoid_negative),
        favourite=favourite,
        unit=unit,
        keep=keep,
        whole_room_bids=whole_room_bids,
        strains=strains,
        kept=kept,
        stay=stay,
        bids_add_up=bids_add_up,
        personal=personal,
        check_up=check_up,
        raise_factors=raise_factors,
    )
    return solve_plan(*read_house(room_bids, rent, options), options)


def check_setup(
    people: int,
    rent: int,
    *,
    rooms: int,
    extras: int = 0,
    beds: Sequence[int] | None = None,
    heads: Sequence[int] | None = None,
    common_rent: int = 0,
    extras_each: tuple[int, int | None] = (0, None),
    rule: str = "maximin",
    floors: Bounds = None,
    ceilings: Bounds = None,
    max_compensation: int | None = None,
    favourite: int | None = None,
    unit: int = 1,
    cannot_take: Sequence[Collection[int] | None] | None = None,
    kept: Sequence[tuple[int, int] | None] | None = None,
    stay: Sequence[int | None] | None = None,
) -> None:
    """Refuse a set-up that `solve_house` would refuse whatever the bids, or whose rule it might have to give up.

    Any choice of rooms, at any prices, is the envy-free outcome of some bids. So a well-formed set-up is ruled out
    only if people cannot be housed, or the limits of the rooms that can house them miss the rent.

    Parameters
    ----------
    people, rooms, extras
        How many there are.
    cannot_take
        Per person, the rooms for which their bids will be None.

    The other parameters are those of `solve_house`.

    Returns
    -------
    None
        If some bids would give a split, or a search for the proof that none would was cut short.

    Raises
    ------
    InvalidProblem
        For malformed input, options that cannot combine, and people who cannot be housed.
    Infeasible
        If the limits cannot be met.

    Examples
    --------
    >>> check_setup(2, 1000, rooms=2, ceilings=[400, 500])
    Traceback (most recent call last):
    allocation_engine.errors.Infeasible: no envy-free split fits: the greatest rents come to less than the rent needs
    """
    options = Options(
        beds=beds,
        heads=heads,
        common_rent=common_rent,
        extras_each=extras_each,
        rule=rule,
        limits=GivenLimits(floors, ceilings, None, max_compensation, avoid_negative=False),
        favourite=favourite,
        unit=unit,
        kept=kept,
        stay=stay,
    )
    allowed = read_cannot_take(
        cannot_take, inputs.whole(people, "people", least=1), inputs.whole(rooms, "rooms", least=0)
    )
    extras = inputs.whole(extras, "extras", least=0)
    plan = read_plan(rent, allowed, extras, options, Names("rooms", "cannot_take", "extras"))
    refuse_if_unworkable(plan)
