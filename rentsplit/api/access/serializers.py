"""Tokens, codes and addresses."""

from rentsplit.houses.models import Delivery
from rentsplit.problem.fields import OPTIONAL, Choice, Input, Text

from ..callers import Role
from ..serializers.fields import Shape, flag, number, one_of, text
from ..serializers.houses import MemberInput


class Code(Shape):
    """A way in for one more device."""

    code = text("To type at `/code/`, or to send to `POST code/`. It works once.")
    url = text("The page that takes it, for a QR code.")
    expires_in = number("Seconds.")


class CodeInput(Input):
    """A code, as shown or as it ends a mailed link."""

    code = Text(help_text="In any case, with or without its hyphens.", min_length=1)


class HandOverInput(Input):
    pin = Text(help_text="4 to 8 digits, which `pin/` exchanges for a new token.", **OPTIONAL)


class PinInput(MemberInput):
    """A name and its PIN."""

    pin = Text(min_length=1)


class Invitation(Shape):
    """What a newcomer is sent. It opens nothing."""

    person = text()
    invitation = text("For `POST invitation/`. Shown this once: only its digest is stored.")
    url = text("The page that accepts it.")


class InvitationInput(Input):
    invitation = Text(help_text="As it ends its link.", min_length=1, max_length=100)


class Owner(Shape):
    """What a token opens."""

    kind = one_of(Role)
    house = text("The house's id. Null for somebody who has left, once it has been replaced.", allow_null=True)
    person = text("Only for a personal token.", allow_null=True)


class Access(Owner):
    """A new private token."""

    token = text("Shown this once: only its digest is stored.")
    url = text("The personal or manage page.")


class Email(Shape):
    """Where one person is written to."""

    email = text("The address that is confirmed.", allow_null=True)
    unconfirmed = text("One that waits for its code.", allow_null=True)
    available = flag("Whether this server sends mail.")
    delivery = one_of(Delivery, "Of the last mail: `sent` once the mail server has taken it.", allow_null=True)


class ConfirmationInput(Input):
    code = Text(help_text="The six digits that were mailed.", min_length=1)


class SharedLinkInput(Input):
    """Which shared link to replace."""

    link = Choice(["join", "result"], help_text="`result` replaces the house's id, and the join link with it.")
