"""Tokens, codes and addresses."""

from rentsplit.houses.models import Delivery
from rentsplit.problem.fields import Choice, Input, Text

from ..callers import Role
from ..serializers.fields import Shape, flag, number, one_of, text


class Code(Shape):
    """A way in for one more device."""

    code = text("To type at `/code/`, or to send to `POST code/`. It works once.")
    url = text("The page that takes it, for a QR code.")
    expires_in = number("Seconds.")


class CodeInput(Input):
    """A code, as shown or as it ends a mailed link."""

    code = Text(help_text="In any case, with or without its hyphens.", min_length=1)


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

    email = text(allow_null=True)
    available = flag("Whether this server sends mail.")
    delivery = one_of(Delivery, "Of the last mail: `sent` once the mail server has taken it.", allow_null=True)


class SharedLinkInput(Input):
    """Which shared link to replace."""

    link = Choice(["join", "result"], help_text="`result` replaces the house's id, and the join link with it.")
