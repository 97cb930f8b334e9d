"""Email addresses, and the way back in that they give."""

from functools import partial

from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.db import transaction
from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from rentsplit.problem.errors import BadInput

from ..events import mail
from ..models import NO_ADDRESS, Code, Delivery, House, Owner, owned_by
from ..tokens import code_digest, new_token
from .devices import locked_for

_LONGEST_ADDRESS = 254


def leave_address(owner: Owner, address: object, private_url: str) -> None:
    """Keep an address with the present language, and mail the owner's link to it. An empty one is forgotten."""
    email = read_address(address)
    waiting = {"email": email, "language": get_language(), "delivery": Delivery.WAITING, "mailed_at": timezone.now()}
    values = waiting if email else NO_ADDRESS
    with locked_for(owner):
        type(owner).objects.filter(pk=owner.pk).update(**values)
        Code.objects.filter(**owned_by(owner), salt="").delete()  # they went to the address before
        vars(owner).update(values)
        if email:
            transaction.on_commit(partial(mail.send_link, owner, private_url))


def mail_way_back(house: House, address: object) -> None:
    """Mail a code to whoever in the house saved this address. Nothing tells the caller whether anybody did.

    No link and no earlier code ends, so asking in somebody else's name does them no harm.
    """
    if not (email := read_address(address)):
        raise BadInput.at("email", _("Type the address that you saved."))
    owners: list[Owner] = [member for member in house.members.filter(email__iexact=email) if not member.ended]
    if house.email.lower() == email.lower():
        owners.append(house)
    for owner in owners:
        # Counted for each owner, so that whoever meets the limit has codes in their mailbox that still work.
        if mail.may_write_to(owner.email, f"way back for {owner}"):
            code = new_token()
            with locked_for(owner):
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
        except ValidationError:
            raise refusal from None
    return email
