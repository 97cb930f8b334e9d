"""How members want to be paid, and reminding them to pay. No money passes through here."""

from collections.abc import Mapping
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.utils import timezone
from django.utils.translation import gettext as _

from rentsplit.problem.errors import BadInput

from ..access.roles import name_of, sees_all
from ..errors import WrongMoment
from ..events.recording import record
from ..locking import locked_as
from ..models import Member, Owner, PayDetails
from ..state import HouseState
from .balances import balances
from .entries import visible_to
from .events import AskedToPay, DetailsChanged

FIELDS = ("text", "link", "iban", "holder")
PAUSE = timedelta(days=1)  # between two reminders to one person


def details_for(state: HouseState, reader: Owner) -> dict[int, PayDetails]:
    """By member. A leaver gets their own, and their creditors' while they owe."""
    found = PayDetails.objects.filter(member__house=state.house).order_by("member")
    if not sees_all(reader):
        found = found.filter(member__in=[reader.pk, *(one.payee for one in balances(state, reader=reader).transfers)])
    return {one.member_id: one for one in found}


def dealt_with(state: HouseState, leaver: Owner) -> set[int | None]:
    """They themselves, and whoever their transfers and their entries name."""
    pairs = [one[:2] for one in balances(state, reader=leaver).transfers]
    pairs += visible_to(state.house, leaver).order_by().values_list("payer", "payee").distinct()
    return {leaver.pk, *(member for pair in pairs for member in pair)}


def save_details(member: Member, values: Mapping[str, Any]) -> None:
    """`values` are those of a `PayDetailsInput`. All are told, so that nobody can quietly divert a payment."""
    given = {name: values.get(name, "") for name in FIELDS}
    if given["iban"] and not given["holder"]:
        raise BadInput.at("holder", _("Give the name on the account. Banks check it against the IBAN."))
    given["holder"] = given["iban"] and given["holder"]
    with locked_as(member, ended_too=True) as state:
        known = PayDetails.objects.filter(member=member)
        if given != (known.values(*FIELDS).first() or dict.fromkeys(FIELDS, "")):
            known.delete()
            if any(given.values()):
                PayDetails.objects.create(member=member, **given)
            record(state.house, DetailsChanged(member.name))


def reachable(state: HouseState) -> set[int]:
    """The members to whom a reminder can be mailed now."""
    if not settings.MAIL_ENABLED:
        return set()
    lately = state.house.events.filter(kind=AskedToPay.code, at__gt=timezone.now() - PAUSE)
    reminded = [figures["member"] for figures in lately.values_list("figures", flat=True)]
    return set(state.house.members.exclude(email="").exclude(pk__in=reminded).values_list("pk", flat=True))


def remind(by: Owner, name: str) -> None:
    with locked_as(by, ended_too=True) as state:
        debtor = state.member_called(name, "person")
        if all(one.payer != debtor for one in balances(state, reader=by).transfers):
            raise WrongMoment("owes_nothing", _("%(name)s has nothing to pay.") % {"name": name})
        if debtor not in reachable(state):
            message = _("%(name)s was reminded within the last day, or gets no mail. Copy the reminder instead.")
            raise WrongMoment("not_mailed", message % {"name": name})
        record(state.house, AskedToPay(name_of(by), state.names[debtor], debtor))
