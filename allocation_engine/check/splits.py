"""The two checks. Each restates its arguments per person, and has the bundles and the prices looked at."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from ..rules import RULES
from .bundles import House, check_couples, check_empty_places, check_hand_out, levelled, values_of_bundles
from .personal import check_stops
from .prices import Deal, check_prices
from .reading import entry, require, rows

if TYPE_CHECKING:
    from ..house import HouseSplit
    from ..inputs import Bounds, GappedTable, Table
    from ..pricing.personal import PersonalParts
    from ..split import Split


def check_split(
    split: Split,
    values: Table,
    rent: int,
    rule: str = "maximin",
    floors: Bounds = None,
    ceilings: Bounds = None,
    budgets: Bounds = None,
    favourite: int | None = None,
    unit: int = 1,
    *,
    max_compensation: int | None = None,
    avoid_negative: bool = False,
) -> None:
    """Check that `split` keeps the promises of `solve` with these arguments.

    Returns
    -------
    None
        If it does.

    Raises
    ------
    CheckFailed
        Naming the first promise that it breaks.
    """
    bids, rooms, balanced = rows(values), split.assignment, RULES[rule].balanced
    require(sorted(rooms) == list(range(len(bids))), "not everyone has a room of their own")
    require(len(split.prices) == len(split.exact_prices) == len(bids), "not every room has one price")
    deals = [
        Deal(
            values=[row[other] for other in rooms],
            price=split.prices[room],
            exact=split.exact_prices[room],
            floor=_floor(entry(floors, room), balanced, max_compensation, avoid_negative),
            ceiling=entry(ceilings, room),
            budget=entry(budgets, person),
        )
        for person, (row, room) in enumerate(zip(bids, rooms, strict=True))
    ]
    check_prices(
        deals,
        max_envy=split.max_envy,
        may_envy=split.tied,
        rent=int(rent) if balanced else None,
        unit=int(unit),
        avoid_negative=avoid_negative and not split.over_budget,
    )


def check_house_split(
    split: HouseSplit,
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
) -> None:
    """Check that `split` keeps the promises of `solve_house` with these arguments.

    The `closest` split of an `Infeasible` passes with `budgets=None`. Its negative rents are not questioned then,
    because the raised budgets may be what forces them. Its `stretched` split needs the budgets and strains, by which
    its envy is measured, and may pass them.

    Returns
    -------
    None
        If it does.

    Raises
    ------
    CheckFailed
        Naming the first promise that it breaks.
    """
    per_bed, balanced = rows(room_bids), RULES[rule].balanced
    people, rooms = range(len(per_bed)), range(len(per_bed[0]))
    house = House(
        per_bed=per_bed,
        whole=[[None] * len(rooms) for _ in people] if whole_room_bids is None else rows(whole_room_bids),
        extras=[[] for _ in people] if extra_bids is None else rows(extra_bids),
        beds=[entry(beds, room) or 1 for room in rooms],
        heads=[entry(heads, person) or 1 for person in people],
        kept={person: (int(terms[0]), int(terms[1])) for person, terms in enumerate(kept or ()) if terms is not None},
    )
    staying = stay is not None and any(stay[person] is not None for person in house.bidders)
    check_hand_out(split, house, extras_each, stay if staying else None, keep)
    if split.whole:  # a split that was built without the optional fields makes no claim in them
        _check_optional_fields(split, house, rule)

    shares, per_head = split.common_shares, Fraction(int(common_rent), sum(house.heads))
    require(sum(shares) == common_rent, "the common shares do not add up")
    require(all(abs(shares[i] - per_head * house.heads[i]) < 1 for i in people), "the common part is not by heads")
    parts = split.personal_parts or (0,) * len(people)
    require(
        all(split.rents[i] == split.bundle_rents[i] + shares[i] + parts[i] for i in people), "a rent is not its parts"
    )
    counted = check_stops(personal, parts, split.rents, budgets)

    house = levelled(house) if bids_add_up else house
    values, bidders = values_of_bundles(split, house), house.bidders
    require([list(row) for row in split.values] == values, "the table of values is not that of the bids")
    require(staying or not split.stay_envy, "there is envy of staying put, though nobody stays")
    by_budgets = split.stretched or split.within_reach
    require(
        not by_budgets or any(entry(budgets, i) is not None for i in bidders), "it counts budgets, without a budget"
    )

    def floor(room: int | None) -> int | None:
        return _floor(entry(floors, room), balanced, max_compensation, avoid_negative)

    deals = [
        Deal(
            values=[values[i][j] for j in bidders],
            price=split.bundle_rents[i],
            exact=split.exact_rents[i] - shares[i] - parts[i],
            floor=floor(split.rooms[i]),
            ceiling=entry(ceilings, split.rooms[i]),
            budget=entry(budgets, i),
            share=shares[i] + counted[i],
            strain=entry(strains, i),
            home=(split.rooms[i], split.extras[i]),
            allowance=split.allowances[i] if split.allowances else split.stay_envy,
        )
        for i in bidders
    ]
    check_prices(
        deals,
        max_envy=split.max_envy,
        may_envy=split.tied or len({(split.rooms[i], split.extras[i]) for i in bidders}) < len(bidders),
        rent=int(rent) + sum(counted) - sum(paid for _, paid in house.kept.values()) if balanced else None,
        unit=int(unit),
        avoid_negative=avoid_negative and not (split.over_budget or by_budgets or check_up is not None),
        stay_envy=split.stay_envy,
        stretched=split.stretched,
        may_pass_budgets=split.stretched and split.over_budget,
        within_reach=split.within_reach,
        check_up=check_up is not None,
    )
    check_couples(split, house, deals)

    require(split.limits_bind or not split.rearranged, "the hand-out is not the best, though no limit binds")
    if not (staying or keep is not None or by_budgets or split.rearranged or split.cut_short):
        least = [floor(room) for room in rooms]
        pairs = ((least[room], entry(ceilings, room)) for room in rooms)
        closed = {room for room, (low, high) in enumerate(pairs) if low is not None and high is not None and low > high}
        check_empty_places(split, house, closed, None if balanced else [low or 0 for low in least])


def _check_optional_fields(split: HouseSplit, house: House, rule: str) -> None:
    alone = tuple(room is not None and split.rooms.count(room) == 1 < house.beds[room] for room in split.rooms)
    require(split.whole == alone, "a room is wrongly said to be whole")
    require(split.rule == rule or (split.rule == "maximin" and RULES[rule].needs_distances), "another rule was used")
    require(split.limits_bind == (split.budgets_bind or split.house_limits_bind), "it is unclear which limits bind")


def _floor(own: int | None, balanced: bool, max_compensation: int | None, avoid_negative: bool) -> int | None:
    given = [own, None if max_compensation is None else -int(max_compensation)]
    if not balanced and (avoid_negative or given == [None, None]):
        given.append(0)
    return max((limit for limit in given if limit is not None), default=None)
