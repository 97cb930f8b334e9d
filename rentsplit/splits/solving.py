"""The route to the engine's solver. Every split that leaves here has passed the engine's independent check."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from typing import Any

from allocation_engine import HouseSplit, Infeasible, InvalidProblem, check_house_split, solve_house
from rentsplit.problem import limits
from rentsplit.problem.bidding import even_bid
from rentsplit.problem.reading import no_bid
from rentsplit.problem.types import Bid, Setup, Share

from .claims import everyone_content, over_budget
from .errors import NoSplitFits
from .feasibility import any_given, engine_options, refusal
from .personal import with_personal_parts
from .split import Split

FACTORS = range(500, 2001)  # in thousandths


def solve(
    setup: Setup,
    bids: Sequence[Bid | None],
    keep: Sequence[Share] | None = None,
    *,
    levelled: bool = False,
    check_up: bool = False,
    factors: Sequence[int] | None = None,
) -> Split:
    """The shares, or `NoSplitFits`. `bids` has an entry for each person; that of a keeper is not read.

    With `keep`, everyone stays in the room and with the extras given there; in a `check_up`, also at those rents if
    they are fair. `levelled` is for bids that were made to add up: those of people with ruled-out rooms are then
    shifted to the level of the others. With a secret one of `FACTORS` for each person, an offer passes budgets in about
    those proportions, so that nobody gets another's budget by subtraction.
    """
    given = [no_bid(setup) if bid is None or one.keeps else bid for one, bid in zip(setup.people, bids, strict=True)]
    if setup.needs_no_bids and all(bid == no_bid(setup) for bid in given):
        shares = solve(setup, [even_bid(setup, person) for person in range(len(given))]).shares
        return Split(setup, shares, max_envy=None, basis="even")
    levelled = levelled and setup.bid_total is not None and any(one.cannot_take for one in setup.people)
    options: dict[str, Any] = {"bids_add_up": levelled, "raise_factors": factors}
    if keep is not None:
        options["keep"] = ([share.room for share in keep], [share.extras for share in keep])
        options["check_up"] = [share.rent - share.stopped for share in keep] if check_up else None
    try:
        split = _solve(setup, given, options)
    except InvalidProblem as error:
        if error.code != "couple-must-share" or keep is not None:
            raise refusal(setup, error) from None
        return solve(setup, given, _housed_as_singles(setup, given), factors=factors)
    step = whole_step(setup)
    unchanged = check_up and [share.rent for share in keep or ()] == [share.rent for share in split.shares]
    if step and not unchanged and not split.cut_short and any(share.rent % step for share in split.shares):
        with suppress(NoSplitFits, InvalidProblem):
            whole = _solve(replace(setup, round_to=step), given, options)
            if _keeps_the_promises(whole, split, given):
                return replace(split, **{name: getattr(whole, name) for name in _ROUNDED})
    return split


_ROUNDED = ("shares", "max_envy", "rounded_up", "rounded_down")


def swap_for(split: Split, bids: Sequence[Bid | None]) -> Split | None:
    """The ordinary split, to offer to a house whose staying put leaves envy. None if there is no need, or none fits."""
    if split.stay_envy:
        with suppress(NoSplitFits):
            return solve(split.setup.free_to_move(), bids, levelled=split.levelled)
    return None


def whole_step(setup: Setup) -> int | None:
    """One whole unit of the currency, if the house prefers such rents and they could add up."""
    step = setup.currency.whole
    wanted = setup.prefer_whole and setup.round_to is None and setup.takes("unit")
    return step if wanted and step > 1 and setup.rent % step == 0 else None


def _keeps_the_promises(whole: Split, exact: Split, bids: Sequence[Bid]) -> bool:
    """Rounding must add no envy, move nobody, and take nobody below zero or (further) over their budget."""
    alike = all(getattr(whole, name) == getattr(exact, name) for name in ("content", "stretched", "within_reach"))
    return (
        alike
        and (whole.max_envy or 0) <= (exact.max_envy or 0)
        and all(
            (new.room, new.extras) == (old.room, old.extras)
            and new.room_part >= min(old.room_part, 0)
            and (bid.budget is None or new.rent <= max(old.rent, bid.budget))
            for new, old, bid in zip(whole.shares, exact.shares, bids, strict=True)
        )
    )


def _housed_as_singles(setup: Setup, bids: Sequence[Bid]) -> tuple[Share, ...]:
    """Rooms for a house in which a couple has to share. Set-up refuses one, but release 1.0 stored such houses."""
    singles = tuple(replace(person, heads=1) for person in setup.people)
    setup_alone = replace(setup, people=singles, rent=setup.open_rent, common_rent=0, round_to=None)
    bids_alone = [
        bid if bid.budget is None else replace(bid, budget=bid.budget - part)
        for bid, part in zip(bids, setup.common_parts, strict=True)
    ]
    try:
        if not (found := solve(setup_alone, bids_alone)).leans_on_budgets:
            return found.shares
    except NoSplitFits as error:
        if error.closest is None:
            raise
        return error.closest.shares
    return solve(setup_alone, [replace(bid, budget=None) for bid in bids]).shares


def _solve(setup: Setup, bids: Sequence[Bid], given: dict[str, Any]) -> Split:
    room_bids, options = [bid.rooms for bid in bids], engine_options(setup) | _bid_options(setup, bids) | given

    def checked(found: HouseSplit, **changes: Any) -> Split:
        check_house_split(found, room_bids, setup.rent, **(options | changes))
        split = replace(_split(setup, found, given["bids_add_up"]), checked_up=bool(given.get("check_up")))
        return replace(split, content=everyone_content(split, bids))

    try:
        return checked(solve_house(room_bids, setup.rent, **options))
    except Infeasible as infeasible:
        error = infeasible
    closest = error.closest and checked(error.closest, budgets=None, strains=None)
    stretched = error.stretched and checked(error.stretched)
    if stretched and (factors := given["raise_factors"]):
        # Under equal strains, people pass their budgets by nearly equal amounts.
        strains = [
            None if bid.budget is None else bid.strain or limits.STRAIN * FACTORS[0] // factor
            for bid, factor in zip(bids, factors, strict=True)
        ]
        stretched, options["strains"] = None, strains
        with suppress(Infeasible):
            stretched = checked(solve_house(room_bids, setup.rent, **options))
    offers = [split for split in (closest, stretched) if split]
    offer = min(offers, key=lambda split: _most_over_budget(split, bids), default=None)
    if offer and not _most_over_budget(offer, bids):  # as where a personal part shrank
        return offer
    offer = offer and replace(offer, over_budget=True)
    raise NoSplitFits(
        error.kind, setup=setup, proven=error.proven, exhausted=error.exhausted, closest=closest, offer=offer
    )


def _bid_options(setup: Setup, bids: Sequence[Bid]) -> dict[str, Any]:
    none = (None,) * len(setup.rooms)
    whole = any(bid.whole_rooms for bid in bids)
    return {
        "personal": setup.personal if any(setup.personal.amounts) else None,
        "avoid_negative": setup.avoid_negative,
        "extra_bids": [bid.extras for bid in bids] if setup.extras else None,
        "whole_room_bids": [bid.whole_rooms or none for bid in bids] if whole else None,
        "budgets": any_given([bid.budget for bid in bids]),
        "strains": any_given([None if bid.budget is None else bid.strain for bid in bids]),
    }


def _most_over_budget(split: Split, bids: Sequence[Bid]) -> int:
    return max(over_budget(share.rent, bid) for share, bid in zip(split.shares, bids, strict=True))


def _split(setup: Setup, found: HouseSplit, levelled: bool) -> Split:
    parts = zip(found.rooms, found.extras, found.bundle_rents, found.common_shares, found.whole, strict=True)
    shares = with_personal_parts(setup, [Share(*part) for part in parts])
    per_head = Fraction(setup.common_rent, setup.heads)
    above_exact = [
        0 if person.keeps else share.rent - (exact - share.common_part + per_head * person.heads)
        for share, exact, person in zip(shares, found.exact_rents, setup.people, strict=True)
    ]
    return Split(
        setup,
        shares,
        found.max_envy,
        found.limits_bind,
        found.claim_holds,
        rounded_up=tuple(person for person, gap in enumerate(above_exact) if gap > 0),
        rounded_down=tuple(person for person, gap in enumerate(above_exact) if gap < 0),
        stay_envy=found.stay_envy,
        cut_short=found.cut_short,
        fell_back=found.rule != setup.rule,
        levelled=levelled,
        house_limits_bind=found.house_limits_bind,
        budgets_bind=found.budgets_bind,
        stretched=found.stretched,
        within_reach=found.within_reach,
        rearranged=found.rearranged,
    )
