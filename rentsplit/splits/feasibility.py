"""Refuses a set-up that no bids could make work, so that nobody finds out after everyone has bid."""

from typing import Any

from django.utils.translation import gettext as _

from allocation_engine import Infeasible, InvalidProblem, check_setup
from rentsplit.problem.conflicts import setup_complaints
from rentsplit.problem.errors import BadInput, ImpossibleLimits, refuse
from rentsplit.problem.types import Setup

_FIELD_OF_ARGUMENT = {"unit": "round_to", "beds": "rooms", "floors": "rooms", "ceilings": "rooms"}


def check_workable(setup: Setup) -> None:
    """Raise `BadInput`, or `ImpossibleLimits` where only the limits on rents are in the way."""
    refuse(setup_complaints(setup))
    try:
        check_setup(len(setup.people), setup.rent, extras=len(setup.extras), **(engine_options(setup) | setup.housing))
    except InvalidProblem as error:
        raise refusal(setup, error) from None
    except Infeasible as error:
        raise _impossible(setup, error.kind) from None


def engine_options(setup: Setup) -> dict[str, Any]:
    """The keyword arguments that `check_setup` and `solve_house` share."""
    housing = setup.housing
    return {
        **{name: housing[name] for name in ("beds", "heads", "kept", "stay")},
        "common_rent": setup.common_rent,
        "extras_each": (setup.extras_min, setup.extras_max),
        "rule": setup.rule,
        "floors": any_given([room.min_rent for room in setup.rooms]),
        "ceilings": any_given([room.max_rent for room in setup.rooms]),
        "max_compensation": setup.max_compensation,
        "favourite": setup.favourite,
        "unit": setup.round_to or 1,
    }


def any_given(limits: list[int | None]) -> list[int | None] | None:
    return limits if any(limit is not None for limit in limits) else None


def refusal(setup: Setup, error: InvalidProblem) -> BadInput:
    """A fault that only the engine can see, in a housemate's words where one could meet it."""
    keepers = [index for index, person in enumerate(setup.people) if person.keeps]
    kept_rent = f"people.{error.person if error.person is not None else max(keepers, default=0)}.rent"
    match error.code, error.person:
        case "couple-must-share", None:
            field = "people"
            message = _(
                "A couple never shares a room, and that leaves too few beds for the others. "
                "Add a room, or enter the couple as two people."
            )
        case "couple-must-share", person:
            field = f"people.{person}.room"
            message = _("A couple never shares a room. Move somebody, or enter the couple as two people.")
        case "no-assignment", None:
            field = "people"
            message = _("Not everyone can have a room that they can take. Rule out fewer rooms, or add one.")
        case "no-assignment", person:
            field = f"people.{person}.cannot_take"
            message = _("This leaves them no room at all. Rule out fewer rooms, or add one.")
        case "no-assignment-found", _person:
            field = "people"
            message = _("No way was found to give everyone a room that they can take. Rule out fewer rooms.")
        case "rule-needs-all-rooms", _person:
            field = "rule"
            message = _("This rule does not work with these rooms ruled out. Choose the default, or rule out fewer.")
        case "rule-refuses", _person:
            field = "rule"
            message = _("With these rooms and people, lying could pay under this rule too. Choose another.")
        case "kept-above-rent", _person:
            field = kept_rent
            message = _("The agreed rents and the others’ common parts come to more than the whole rent. Lower one.")
        case "kept-not-the-rent", _person:
            field = kept_rent
            message = _("Everyone has an agreed rent, so they must add up to the whole. Change one, or leave one open.")
        case "kept-outside-limits", _person:
            field = kept_rent
            message = _("This rent is outside the limits set for that room. Change the one or the other.")
        case "not-a-multiple", int():
            field = kept_rent
            message = _("This rent is not one of the round amounts that you chose. Change it, or round less.")
        case _:
            field = _FIELD_OF_ARGUMENT.get(
                error.argument, error.argument if hasattr(setup, error.argument) else "people"
            )
            message = str(error)
    return BadInput.at(field, message)


def _impossible(setup: Setup, kind: str) -> ImpossibleLimits:
    rent = {"rent": setup.currency.plain(setup.open_rent)}
    for index, room in enumerate(setup.rooms):
        if room.min_rent is not None and room.max_rent is not None and room.min_rent > room.max_rent:
            message = _("The minimum rent of “%(room)s” is above its maximum. Lower the one or raise the other.")
            return ImpossibleLimits(f"rooms.{index}.min_rent", message % {"room": room.name}, kind)
    if kind == "unit":
        message = _("No rents in steps of this size fit the other limits. Choose a smaller step, or none.")
        return ImpossibleLimits("round_to", message, kind)
    if kind == "ceilings":
        message = _("The maximum rents add up to less than the %(rent)s to be shared. Raise or remove one.")
        return ImpossibleLimits("rooms", message % rent, kind)
    if kind == "floors" and any(room.min_rent is not None for room in setup.rooms):
        message = _("The minimum rents add up to more than the %(rent)s to be shared. Lower or remove one.")
        return ImpossibleLimits("rooms", message % rent, kind)
    if setup.max_compensation is not None:
        message = _("The most that anyone may be paid is too low for the rent and the limits. Raise or remove it.")
        return ImpossibleLimits("max_compensation", message, kind)
    message = _("No rooms for everyone have minimum and maximum rents that allow the %(rent)s. Widen or remove some.")
    return ImpossibleLimits("rooms", message % rent, kind)
