"""The PIN that opens a name again after a turn on a shared phone."""

from datetime import timedelta

from django.utils import timezone
from django.utils.crypto import constant_time_compare
from django.utils.translation import gettext as _

from rentsplit.problem.errors import BadInput

from ..errors import WrongMoment
from ..events.recording import record
from ..locking import locked
from ..models import Member, SpareLink, owned_by
from ..tokens import code_digest, digest, digits, new_token
from .events import PinMissed

TRIES = 5  # then one more after an hour, after two, after four...: 19 in a year
_REST = timedelta(hours=1)


def set_pin(member: Member, typed: str) -> None:
    """With the house locked."""
    pin = digits(typed)
    if not 4 <= len(pin) <= 8:
        raise BadInput.at("pin", _("Pick 4 to 8 digits."))
    if len(set(pin)) == 1 or pin in "01234567890" or pin in "09876543210":
        raise BadInput.at("pin", _("That is the first thing that anybody would try. Pick other digits."))
    Member.objects.filter(pk=member.pk).update(pin=_digest(member, pin), pin_misses=0, pin_rests_until=None)


def open_with_pin(member: Member, typed: str) -> str:
    """A further token of theirs. Call this outside any transaction: a miss must stay counted."""
    now = timezone.now()
    with locked(member.house) as state:
        row = state.house.members.filter(pk=member.pk).exclude(pin="")
        if (found := row.first()) is None:
            raise WrongMoment("no_pin", _("%(name)s has no PIN.") % {"name": member.name})
        if found.pin_rests_until and found.pin_rests_until > now:
            message = _("Too many wrong tries. Hours until the next: %(hours)d. Or ask the organiser for a reset.")
            raise BadInput.at("pin", message % {"hours": -((now - found.pin_rests_until) // _REST)})
        if len(pin := digits(typed)) < 4:
            raise BadInput.at("pin", _("Type the 4 to 8 digits that you picked."))
        if constant_time_compare(found.pin, _digest(found, pin)):
            row.update(pin_misses=0, pin_rests_until=None)
            SpareLink.objects.create(**owned_by(found), digest=digest(token := new_token()))
            return token
        misses = found.pin_misses + 1
        row.update(pin_misses=misses, pin_rests_until=now + _REST * 2 ** (misses - TRIES) if misses >= TRIES else None)
        if misses == TRIES:
            record(state.house, PinMissed(name=found.name))
    raise BadInput.at("pin", _("That is not the PIN. Tries left: %(tries)d.") % {"tries": max(TRIES - misses, 0)})


def _digest(member: Member, pin: str) -> str:
    return code_digest(f"pin{member.pk}is{pin}")
