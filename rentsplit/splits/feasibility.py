"""Refuses a set-up that no bids could make work, so that nobody finds out after everyone has bid."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from allocation_engine import RULES, Infeasible, InvalidProblem, check_setup
from rentsplit.problem.errors import BadInput, ImpossibleLimits
from rentsplit.problem.types import Setup

from .solving import engine_options, refusal

Complaints = Iterator[tuple[str, str]]


def check_workable(setup: Setup) -> None:
    """Raise `BadInput`, or `ImpossibleLimits` where only the limits on rents are in the way."""
    errors: dict[str, list[str]] = {}
    for check in (_places, _extras, _amounts, _rule):
        for field, message in check(setup):
            errors.setdefault(field, []).append(message)
    if errors:
        raise BadInput(errors)
    _check_each_room(setup)
    options = engine_options(setup)
    del options["avoid_negative"]  # it gives way to every other limit
    try:
        check_setup(len(setup.people), setup.rent, rooms=len(setup.rooms), extras=len(setup.extras), **options)
    except InvalidProblem as error:
        raise refusal(error) from None
    except Infeasible as error:
        raise _impossible(setup, error.kind) from None


def _places(setup: Setup) -> Complaints:
    if not setup.rooms and not setup.extras:
        yield "rooms", _("Add at least one room, or one thing to share out.")
    elif setup.rooms and len(setup.people) > setup.places:
        message = _(
            "There are more people (%(people)d) than places (%(places)d). "
            "Add a room, give a room more beds, or enter a couple as one bidder."
        )
        yield "people", message % {"people": len(setup.people), "places": setup.places}


def _extras(setup: Setup) -> Complaints:
    people, extras, least, most = len(setup.people), len(setup.extras), setup.extras_min, setup.extras_max
    counts = {"extras": extras, "people": people}
    if least * people > extras:
        message = _("%(extras)d extras are too few for that among %(people)d people. Use %(fits)d or less.")
        yield "extras_each.min", message % {**counts, "fits": extras // people}
    if most is not None and most * people < extras:
        message = _("%(people)d people cannot take all %(extras)d extras that way. Use %(fits)d or more.")
        yield "extras_each.max", message % {**counts, "fits": -(-extras // people)}


def _amounts(setup: Setup) -> Complaints:
    if setup.common_rent < 0:
        yield "common_rent", _("The common part cannot be below zero. Raise it, or leave it out.")
    elif setup.common_rent > max(setup.rent, 0):
        yield "common_rent", _("The common part is more than the whole rent. Lower it, or leave it out.")
    if setup.max_compensation is not None and setup.max_compensation < 0:
        yield "max_compensation", _("Give zero or more: it is the most that anyone may be paid.")
    if setup.round_to is not None and setup.round_to < 1:
        yield "round_to", _("Give an amount above zero, such as 1 or 5, or leave it out.")
    elif setup.round_to and setup.balanced and setup.rent % setup.round_to:
        message = _("Multiples of %(step)s cannot add up to %(rent)s. Choose a step that divides the rent.")
        plain = setup.currency.plain
        yield "round_to", message % {"step": plain(setup.round_to), "rent": plain(setup.rent)}


def _rule(setup: Setup) -> Complaints:
    rule = RULES[setup.rule]
    if rule.needs_favourite and setup.favourite is None:
        yield "favourite", _("This rule favours one person. Give their name.")
    if rule.max_people is not None and len(setup.people) > rule.max_people:
        yield "rule", _("This rule takes up to %(most)d people. Choose another.") % {"most": rule.max_people}
    if rule.balanced:
        return
    if setup.extras:
        yield "rule", _("This rule cannot share out extras: lying could then pay. Choose another, or remove them.")
    if (setup.round_to or 1) > 1:
        yield "round_to", _("This rule cannot round rents: lying could then pay. Leave this out, or change the rule.")
    for index, room in enumerate(setup.rooms):
        if room.max_rent is not None:
            message = _("This rule takes no greatest rent: lying could then pay. Leave this out, or change the rule.")
            yield f"rooms.{index}.max_rent", message


def _check_each_room(setup: Setup) -> None:
    for index, room in enumerate(setup.rooms):
        if room.min_rent is not None and room.max_rent is not None and room.min_rent > room.max_rent:
            message = _("The least rent of “%(room)s” is above its greatest. Lower the one or raise the other.")
            raise ImpossibleLimits(f"rooms.{index}.min_rent", message % {"room": room.name}, "floors-and-ceilings")


def _impossible(setup: Setup, kind: str) -> ImpossibleLimits:
    rent = {"rent": setup.currency.plain(setup.rent - setup.common_rent)}
    if kind == "unit":
        message = _("No rents in steps of this size fit the other limits. Choose a smaller step, or none.")
        return ImpossibleLimits("round_to", message, kind)
    if kind == "ceilings":
        message = _("The greatest rents add up to less than the %(rent)s to be shared. Raise or remove one.")
        return ImpossibleLimits("rooms", message % rent, kind)
    if kind == "floors" and any(room.min_rent is not None for room in setup.rooms):
        message = _("The least rents add up to more than the %(rent)s to be shared. Lower or remove one.")
        return ImpossibleLimits("rooms", message % rent, kind)
    message = _("The most that anyone may be paid is too low for the total and the other limits. Raise or remove it.")
    return ImpossibleLimits("rooms" if setup.max_compensation is None else "max_compensation", message, kind)
