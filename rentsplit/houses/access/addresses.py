"""Email addresses, and the way back in that they give."""

from functools import partial

from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.db import transaction
from django.utils import timezone
from django.utils.crypto import constant_time_compare
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from rentsplit.infra import smtp
from rentsplit.problem.errors import BadInput

from ..errors import WrongMoment
from ..events import letters, mail
from ..locking import locked_as
from ..models import NO_ADDRESS, Code, Delivery, House, Owner, owned_by
from ..tokens import code_digest, digits, new_token

_LONGEST_ADDRESS = 254


def leave_address(owner: Owner, address: object, private_url: str) -> None:
    """A new address is mailed a code, and the one that is confirmed the owner's link. An empty one forgets both."""
    email = read_address(address)
    with locked_as(owner, ended_too=True):
        if not email:
            _store(owner, **NO_ADDRESS)
            _end_mailed_codes(owner)
        elif email.lower() == owner.email.lower():
            _send_link(owner, owner.email, private_url)
        else:
            _store(owner, unconfirmed_email=email, **_mail_is_due())
            transaction.on_commit(partial(mail.send_confirmation, owner, email, _code_for(owner, email)))


def confirm_address(owner: Owner, code: str, private_url: str) -> None:
    """The code opens nothing without the link that asked for it, which is then mailed. The address before ends."""
    with locked_as(owner, ended_too=True):
        owner.refresh_from_db(fields=["email", "unconfirmed_email"])
        if not (email := owner.unconfirmed_email):
            if owner.email and constant_time_compare(digits(code), _code_for(owner, owner.email)):  # a double tap
                return
            raise WrongMoment("nothing_to_confirm", _("No address is waiting for its code."))
        if not constant_time_compare(digits(code), _code_for(owner, email)):
            raise BadInput.at("code", _("That is not the code. Type the six digits from our mail."))
        _end_mailed_codes(owner)
        _send_link(owner, email, private_url)


def mail_way_back(house: House, address: object) -> None:
    """Mail a code to whoever in the house saved this address. Nothing tells the caller whether anybody did.

    No link and no earlier code ends, so asking in somebody else's name does them no harm.
    """
    if not (email := read_address(address)):
        raise BadInput.at("email", _("Type the address that you saved."))
    owners: list[Owner] = list(house.members.filter(email__iexact=email))
    if house.email.lower() == email.lower():
        owners.append(house)
    for owner in owners:
        # Counted for each owner, so that whoever meets the limit has codes in their mailbox that still work.
        if letters.may_write_to(owner.email, f"way back for {owner}"):
            code = new_token()
            with locked_as(owner, ended_too=True):
                expires_at = timezone.now() + Code.MAILED_FOR
                Code.objects.create(**owned_by(owner), digest=code_digest(code), expires_at=expires_at)
                transaction.on_commit(partial(mail.send_code, owner, code))


def read_address(address: object) -> str:
    refusal = BadInput.at("email", _("Type an address such as ana@example.org, or leave this empty."))
    if not isinstance(address, str) or len(address) > _LONGEST_ADDRESS or not address.strip().isprintable():
        raise refusal
    if email := address.strip():
        try:
            validate_email(email)
            smtp.in_ascii(email)
        except (ValidationError, UnicodeError):
            raise refusal from None
    return email


def _code_for(owner: Owner, email: str) -> str:
    """The same each time, so that a mail which comes late is as good as the last."""
    return f"{int(code_digest(f'confirm {owner} {owner.link_digest} {email.encode().hex()}'), 16) % 10**6:06}"


def _send_link(owner: Owner, email: str, private_url: str) -> None:
    _store(owner, email=email, unconfirmed_email="", **_mail_is_due())
    transaction.on_commit(partial(mail.send_link, owner, private_url))


def _mail_is_due() -> dict[str, object]:
    return {"language": get_language(), "delivery": Delivery.WAITING, "mailed_at": timezone.now()}


def _store(owner: Owner, **values: object) -> None:
    type(owner).objects.filter(pk=owner.pk).update(**values)
    vars(owner).update(values)


def _end_mailed_codes(owner: Owner) -> None:
    Code.objects.filter(**owned_by(owner), salt="").delete()
