"""The one route to the engine. Every split that leaves here has passed the engine's independent check."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from allocation_engine import HouseSplit, Infeasible, InvalidProblem, check_house_split, solve_house
from rentsplit.problem.errors import BadInput
from rentsplit.problem.types import Bid, Setup, Share

from .errors import NoSplitFits
from .split import Split

_FIELD_OF_ARGUMENT = {
    "unit": "round_to",
    "beds": "rooms",
    "floors": "rooms",
    "ceilings": "rooms",
}


def solve(setup: Setup, bids: Sequence[Bid], keep: Sequence[Share] | None = None) -> Split:
    """The shares, or `NoSplitFits`. With `keep`, everyone stays in the room and with the extras given there."""
    room_bids = [bid.rooms for bid in bids]
    options = engine_options(setup)
    options["extra_bids"] = [bid.extras for bid in bids] if setup.extras else None
    options["budgets"] = _any_given([bid.budget for bid in bids])
    if keep is not None:
        options["keep"] = ([share.room for share in keep], [share.extras for share in keep])
    try:
        found = solve_house(room_bids, setup.rent, **options)
    except InvalidProblem as error:
        raise refusal(error) from None
    except Infeasible as error:
        closest = None
        if isinstance(error.closest, HouseSplit):
            options["budgets"] = None
            check_house_split(error.closest, room_bids, setup.rent, **options)
            closest = _split(setup, error.closest)
        raise NoSplitFits(error.kind, closest, exhausted=error.exhausted) from None
    check_house_split(found, room_bids, setup.rent, **options)
    return _split(setup, found)


def engine_options(setup: Setup) -> dict[str, Any]:
    """The engine's keyword arguments for everything in a set-up but the rent."""
    return {
        "beds": [room.beds for room in setup.rooms] or None,
        "heads": [person.heads for person in setup.people],
        "common_rent": setup.common_rent,
        "extras_each": (setup.extras_min, setup.extras_max),
        "rule": setup.rule,
        "floors": _any_given([room.min_rent for room in setup.rooms]),
        "ceilings": _any_given([room.max_rent for room in setup.rooms]),
        "max_compensation": setup.max_compensation,
        "avoid_negative": setup.avoid_negative,
        "favourite": setup.favourite,
        "unit": setup.round_to or 1,
    }


def refusal(error: InvalidProblem) -> BadInput:
    """The engine's own complaint, for the rare fault that no earlier check has worded for a housemate."""
    return BadInput.at(_FIELD_OF_ARGUMENT.get(error.argument, error.argument), str(error))


def _any_given(limits: list[int | None]) -> list[int | None] | None:
    return limits if any(limit is not None for limit in limits) else None


def _split(setup: Setup, found: HouseSplit) -> Split:
    shares = tuple(
        Share(room, tuple(extras), room_part, common_part)
        for room, extras, room_part, common_part in zip(
            found.rooms, found.extras, found.bundle_rents, found.common_shares, strict=True
        )
    )
    per_head = Fraction(setup.common_rent, setup.heads)
    above_exact = [
        share.rent - (exact - share.common_part + per_head * person.heads)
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
    )
