"""Who holds which name, and where to write to them."""

from django.conf import settings
from django.utils.translation import gettext as _
from drf_spectacular.utils import OpenApiResponse
from rest_framework.request import Request
from rest_framework.response import Response

from rentsplit.houses.access import links
from rentsplit.houses.access.addresses import confirm_address, leave_address, read_address
from rentsplit.houses.errors import WrongMoment
from rentsplit.houses.members.names import claim_name
from rentsplit.houses.models import Delivery, House
from rentsplit.infra import throttle
from rentsplit.responses.context import absolute

from ..access.serializers import ConfirmationInput, Email, Owner
from ..callers import Caller, Role, described, identify
from ..parsing import read_body
from ..repeats import KEY, KEY_REUSED, once, repeatable
from ..routes import Route, operation, show
from ..serializers.errors import Error
from ..serializers.houses import Claim, EmailInput, MemberInput

TAG = "Members"
NO_MAIL = "`no_mail`: this server sends no mail."
PRIVATE = (Role.ORGANISER, Role.PERSONAL)


class Claims(Route):
    @operation(
        TAG,
        "claim_seat",
        {201: Claim},
        token=Role.JOIN,
        body=MemberInput,
        parameters=[KEY],
        conflicts=f"`taken`: somebody has that name, or it waits for an invitation or a housemate. {KEY_REUSED}",
    )
    @repeatable
    def post(self, request: Request, caller: Caller) -> Response:
        """Claim a name.

        The answer holds that person's token. A name can be claimed once, until it is given back or reset.
        """
        name = read_body(request, MemberInput)["person"]

        def claim() -> tuple[House, Response]:
            member, token = claim_name(caller.state.house, name)
            data = {"person": member.name, "token": token, "url": absolute(request, links.personal(token))}
            return member.house, show(Claim, data, status=201)

        return once(request, claim)


class Address(Route):
    ended_too = True

    @operation(TAG, "read_email", {200: Email}, token=PRIVATE)
    def get(self, request: Request, caller: Caller) -> Response:
        """Read your email address.

        The answer also says whether this server sends mail at all.
        """
        return _address(caller)

    @operation(
        TAG,
        "leave_email",
        {200: Email},
        token=PRIVATE,
        body=EmailInput,
        conflicts=NO_MAIL,
    )
    def put(self, request: Request, caller: Caller) -> Response:
        """Leave an email address.

        It is mailed a code, and nothing else until that is confirmed. The address that is confirmed already gets your
        link again. `delivery` says how the last mail fared.
        """
        if email := read_address(read_body(request, EmailInput)["email"]):
            check_mail(request)
        leave_address(caller.owner, email, absolute(request, links.private(caller.owner, caller.token)))
        return _address(caller)

    @operation(TAG, "forget_email", {204: None}, token=PRIVATE)
    def delete(self, request: Request, caller: Caller) -> Response:
        """Delete your email address.

        No more mail is sent to it.
        """
        leave_address(caller.owner, "", "")
        return Response(status=204)


class AddressConfirmation(Route):
    ended_too = True

    @operation(
        TAG,
        "confirm_email",
        {200: Email},
        token=PRIVATE,
        body=ConfirmationInput,
        counts="code",
        conflicts="`nothing_to_confirm`: no address waits for its code.",
    )
    def post(self, request: Request, caller: Caller) -> Response:
        """Confirm your email address.

        Your link is then mailed to it. A member later gets word of results, proposals, rounds and changes, in the
        language of this request. No mail holds an amount.
        """
        code = read_body(request, ConfirmationInput)["code"]
        confirm_address(caller.owner, code, absolute(request, links.private(caller.owner, caller.token)))
        return _address(caller)


class Token(Route):
    @operation(
        TAG,
        "identify_token",
        {200: Owner, 401: OpenApiResponse(Error, "No token (`missing_token`), or an unknown one (`wrong_token`).")},
        auth=[{role.value: []} for role in Role],
    )
    def get(self, request: Request) -> Response:
        """Find a token's house.

        A join, personal or manage link ends in a token, but does not hold the id that the other routes need.
        """
        role, house, member = identify(request)
        return show(Owner, {**described(member or house), "kind": role})


def check_mail(request: Request) -> None:
    if not settings.MAIL_ENABLED:
        raise WrongMoment("no_mail", _("This server sends no mail. Keep your link yourself."))
    throttle.spend(request, "mail")


def _address(caller: Caller) -> Response:
    owner = caller.owner
    delivery = Delivery.FAILED if owner.mail_failed else owner.delivery or None
    addresses = {"email": owner.email or None, "unconfirmed": owner.unconfirmed_email or None}
    return show(Email, {**addresses, "available": settings.MAIL_ENABLED, "delivery": delivery})
