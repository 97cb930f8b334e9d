"""Refuses a set-up that no bids could make work, so that nobody finds out after everyone has bid."""

from django.utils.translation import gettext as _

from allocation_engine import Infeasible, InvalidProblem, check_setup
from rentsplit.problem.compatibility import setup_complaints
from rentsplit.problem.errors import ImpossibleLimits, refuse
from rentsplit.problem.types import Setup

from .solving import engine_options, refusal


def check_workable(setup: Setup) -> None:
    """Raise `BadInput`, or `ImpossibleLimits` where only the limits on rents are in the way."""
    refuse(setup_complaints(setup))
    _check_each_room(setup)
    options = engine_options(setup)
    del options["avoid_negative"]  # it gives way to every other limit
    try:
        check_setup(len(setup.people), setup.rent, rooms=len(setup.rooms), extras=len(setup.extras), **options)
    except InvalidProblem as error:
        raise refusal(error) from None
    except Infeasible as error:
        raise _impossible(setup, error.kind) from None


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
