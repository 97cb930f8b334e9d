"""Sentences about a choice among flats. None says who ruled a flat out, or whether a budget did."""

from django.utils.translation import gettext as _

from rentsplit.money.currency import Write


def all_out() -> str:
    return _("None of these flats works for everyone. Add another, or look again at your answers and budgets.")


def evening_out(part: int, write: Write) -> str:
    """Why this person's rent in the best flat has this part."""
    if part < 0:
        return _("You pay %(amount)s less here, because another flat would have suited you better.") % {
            "amount": write(-part)
        }
    if part > 0:
        message = _("You pay %(amount)s more here: this flat suits you, and somebody else gives up a better one.")
        return message % {"amount": write(part)}
    return ""


def overstating() -> str:
    return _("Overstating a flat can pay, but it can also land you in it.")
