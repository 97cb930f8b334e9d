"""Who holds which name, and where to write to them."""

from django.conf import settings
from django.utils.translation import gettext as _
from rest_framework.request import Request

from rentsplit.houses.access import links
from rentsplit.houses.access.addresses import confirm_address, leave_address, read_address
from rentsplit.houses.errors import WrongMoment
from rentsplit.houses.members.names import claim_name
from rentsplit.houses.models import Delivery, House
from rentsplit.infra import throttle
from rentsplit.responses.context import absolute

from ..access.serializers import ConfirmationInput, Email, Owner
from ..callers import AsEither, AsJoiner, Caller, Role, described, identify
from ..repeats import Repeatable
from ..routes import Data, Route, operation
from ..serializers.houses import Claim, EmailInput, MemberInput

TAG = "Members"
NO_MAIL = "`no_mail`: this server sends no mail."


class Claims(Route):
    @operation(
        TAG,
        "claim_seat",
        {201: Claim},
        body=MemberInput,
        conflicts="`taken`: somebody has that name, or it waits for an invitation or a housemate.",
    )
    def post(self, request: Request, caller: AsJoiner, values: Data) -> Repeatable:
        """Claim a name.

        The answer holds that person's token. A name can be claimed once, until it is given back or reset.
        """

        def claim() -> tuple[House, Data]:
            member, token = claim_name(caller.state.house, values["person"])
            data = {"person": member.name, "token": token, "url": absolute(request, links.personal(token))}
            return member.house, data

        return claim


class Address(Route):
    ended_too = True

    @operation(TAG, "read_email", {200: Email})
    def get(self, caller: AsEither) -> Data:
        """Read your email address.

        The answer also says whether this server sends mail at all.
        """
        return _address(caller)

    @operation(TAG, "leave_email", {200: Email}, body=EmailInput, conflicts=NO_MAIL)
    def put(self, request: Request, caller: AsEither, values: Data) -> Data:
        """Leave an email address.

        It is mailed a code, and nothing else until that is confirmed. The address that is confirmed already gets your
        link again. `delivery` says how the last mail fared.
        """
        if email := read_address(values["email"]):
            check_mail(request)
        leave_address(caller.owner, email, absolute(request, links.private(caller.owner, caller.token)))
        return _address(caller)

    @operation(TAG, "forget_email")
    def delete(self, caller: AsEither) -> None:
        """Delete your email address.

        No more mail is sent to it.
        """
        leave_address(caller.owner, "", "")


class AddressConfirmation(Route):
    ended_too = True

    @operation(
        TAG,
        "confirm_email",
        {200: Email},
        body=ConfirmationInput,
        counts="code",
        conflicts="`nothing_to_confirm`: no address waits for its code.",
    )
    def post(self, request: Request, caller: AsEither, values: Data) -> Data:
        """Confirm your email address.

        Your link is then mailed to it. A member later gets word of results, proposals, rounds and changes, in the
        language of this request. No mail holds an amount.
        """
        confirm_address(caller.owner, values["code"], absolute(request, links.private(caller.owner, caller.token)))
        return _address(caller)


class Token(Route):
    @operation(
        TAG,
        "identify_token",
        {200: Owner, 401: "No token (`missing_token`), or an unknown one (`wrong_token`)."},
        auth=[{role.value: []} for role in Role],
    )
    def get(self, request: Request) -> Data:
        """Find a token's house.

        A join, personal or manage link ends in a token, but does not hold the id that the other routes need.
        """
        role, house, member = identify(request)
        return {**described(member or house), "kind": role}


def check_mail(request: Request) -> None:
    if not settings.MAIL_ENABLED:
        raise WrongMoment("no_mail", _("This server sends no mail. Keep your link yourself."))
    throttle.spend(request, "mail")


def _address(caller: Caller) -> Data:
    owner = caller.owner
    delivery = Delivery.FAILED if owner.mail_failed else owner.delivery or None
    addresses = {"email": owner.email or None, "unconfirmed": owner.unconfirmed_email or None}
    return {**addresses, "available": settings.MAIL_ENABLED, "delivery": delivery}
