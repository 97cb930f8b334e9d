"""What the buttons for a table's roles and answers say."""

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rentsplit.formats.tables import Answer, Kind, Line
from rentsplit.formats.tables.labels import beds_in
from rentsplit.money.currency import Currency, read_plain
from rentsplit.responses.locale import writer


def role_name(role: str) -> str:
    if beds := beds_in(role):
        return ngettext("%(count)d bed", "%(count)d beds", beds) % {"count": beds}
    return {
        Kind.PERSON: _("Person"),
        Kind.BEDS: _("Beds"),
        Kind.MIN_RENT: _("Minimum rent"),
        Kind.MAX_RENT: _("Maximum rent"),
        Kind.SIZE: _("Room sizes"),
        Kind.ADJUST: _("Percent for features"),
        Kind.NAMES: _("Names"),
        Kind.ROOM: _("Room"),
        Kind.EXTRA: _("Extra"),
        Kind.CHORE: _("Chore"),
        Kind.WHOLE_ROOM: _("Shared room, alone"),
        Kind.BUDGET: _("Budget"),
        Kind.STRAIN: _("Could stretch"),
        Kind.HEADS: _("Number of people"),
        Kind.HAS_ROOM: _("Room they have"),
        Kind.KEEPS_AT: _("Rent they keep"),
        Kind.TOTAL: _("Total"),
        Kind.ASIDE: _("Left out"),
    }[Kind(role)]


def answer_name(answer: Answer, currency: Currency) -> str:
    if isinstance(answer.about, Line):
        name = role_name(answer.value)
        return f"{answer.about.text[:80]}: {name}" if beds_in(answer.value) else name
    if answer.about == "rent":
        return _("The rent is %(amount)s") % {"amount": writer(currency)(read_plain(answer.value, currency))}
    if answer.about == "percent":
        return _("The bids are percentages") if answer.value == "yes" else _("The bids are amounts")
    if answer.about == "flip":
        return _("Swap rows and columns")
    accepted = {"scale": _("The rent and the bids are right"), "direction": _("It is the right way round")}
    return accepted.get(answer.value) or _("It changes nothing")
