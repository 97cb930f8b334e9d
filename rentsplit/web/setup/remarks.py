"""What is allowed in a set-up but seldom meant. Each is said once, before anybody bids."""

from collections.abc import Iterator
from fractions import Fraction

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rentsplit.problem.types import Setup
from rentsplit.responses.locale import writer


def remarks(setup: Setup) -> dict[str, str]:
    """Sentences, by the field that each is about."""
    return dict(_remarks(setup)) if setup.rooms else {}


def _remarks(setup: Setup) -> Iterator[tuple[str, str]]:
    write = writer(setup.currency)
    if setup.rent == 0:
        yield "rent", _("The rent is zero, so those with better rooms will pay the others. Is that right?")
    elif setup.rent < 0:
        message = _("The rent is below zero, so the house is paid %(amount)s. Is that right?")
        yield "rent", message % {"amount": write(-setup.rent)}
    if (spare := len(setup.rooms) - len(setup.people)) > 0 and not setup.stays_put:
        message = ngettext(
            "There are fewer people than rooms, so %(count)d room stays empty. Is everyone listed, you too?",
            "There are fewer people than rooms, so %(count)d rooms stay empty. Is everyone listed, you too?",
            spare,
        )
        yield "people", message % {"count": spare}
    if len({person.heads for person in setup.people}) > 1 and not setup.common_rent and setup.rent > 0:
        message = _(
            "With no common part, a couple pays no more for the kitchen and living room than one person. "
            "We suggest %(amount)s."
        )
        yield "common_rent", message % {"amount": write(usual_common_part(setup))}


def usual_common_part(setup: Setup) -> int:
    """The shared part of the floor where that is known, and otherwise a third. In whole units."""
    in_rooms = sum(room.size or 0 for room in setup.rooms)
    known = setup.has_sizes and setup.home_size and in_rooms < setup.home_size
    part = 1 - Fraction(in_rooms) / Fraction(setup.home_size or 1) if known else Fraction(1, 3)
    return round(setup.rent * part / setup.currency.whole) * setup.currency.whole


def floor_remark(amount: str) -> str:
    message = _(
        "Under this rule the cheapest room costs its minimum rent. We filled in %(amount)s for every room, "
        "so that the rent is covered. The rents will usually add up to more."
    )
    return message % {"amount": amount}
