"""Who holds which name, and where to write to them."""

from django.conf import settings
from django.utils.translation import gettext as _
from drf_spectacular.utils import OpenApiResponse
from rest_framework.request import Request
from rest_framework.response import Response

from rentsplit.houses import links, services
from rentsplit.houses.errors import WrongMoment
from rentsplit.infra import throttle
from rentsplit.responses.context import absolute

from ..access import AsMember, Caller, Role, identify
from ..parsing import read_body
from ..routes import Route, operation, show
from ..serializers.errors import Error
from ..serializers.houses import Claim, Email, EmailInput, Holder, MemberInput

TAG = "Members"


class Claims(Route):
    @operation(
        TAG, "claim_seat", {201: Claim}, token=Role.JOIN, body=MemberInput, conflicts="`taken`: somebody has that name."
    )
    def post(self, request: Request, caller: Caller) -> Response:
        """Claim a name.

        The answer holds that person's token. A name can be claimed once, until the organiser resets it.
        """
        member, token = services.claim_name(caller.state.house, read_body(request, MemberInput)["person"])
        claim = {"person": member.name, "token": token, "url": absolute(request, links.personal(token))}
        return show(Claim, claim, status=201)


class Resets(Route):
    @operation(
        TAG,
        "reset_seat",
        {204: None},
        token=Role.ORGANISER,
        body=MemberInput,
        conflicts="`not_taken`: the name is free.",
    )
    def post(self, request: Request, caller: Caller) -> Response:
        """Reset a member.

        For a lost link. The old token stops working, its bid in an open round is discarded, and the reset shows in
        the result's `history`. Whoever claims the name next can read nothing that was bid under it.
        """
        services.reset_member(caller.state.house, read_body(request, MemberInput)["person"])
        return Response(status=204)


class Address(Route):
    @operation(TAG, "read_email", {200: Email}, token=Role.PERSONAL)
    def get(self, request: Request, caller: AsMember) -> Response:
        """Read your email address.

        The answer also says whether this server sends mail at all.
        """
        return _address(caller)

    @operation(
        TAG,
        "leave_email",
        {200: Email},
        token=Role.PERSONAL,
        body=EmailInput,
        conflicts="`no_mail`: this server sends no mail.",
    )
    def put(self, request: Request, caller: AsMember) -> Response:
        """Leave an email address.

        Your personal link is mailed to it now, and word of the result later. No mail holds an amount.
        """
        if email := services.read_address(read_body(request, EmailInput)["email"]):
            if not settings.MAIL_ENABLED:
                raise WrongMoment("no_mail", _("This server sends no mail. Keep your personal link yourself."))
            throttle.spend(request, "mail")
        services.leave_address(caller.member, email, absolute(request, links.personal(caller.token)))
        return _address(caller)

    @operation(TAG, "forget_email", {204: None}, token=Role.PERSONAL)
    def delete(self, request: Request, caller: AsMember) -> Response:
        """Delete your email address.

        No more mail is sent to it.
        """
        services.leave_address(caller.member, "", "")
        return Response(status=204)


class Token(Route):
    @operation(
        TAG,
        "identify_token",
        {200: Holder, 401: OpenApiResponse(Error, "No token (`missing_token`), or an unknown one (`wrong_token`).")},
        auth=[{role.value: []} for role in Role],
    )
    def get(self, request: Request) -> Response:
        """Find a token's house.

        A join, personal or manage link ends in a token, but does not hold the id that the other routes need.
        """
        role, house, member = identify(request)
        return show(Holder, {"kind": role, "house": house.public_id, "person": member and member.name})


def _address(caller: AsMember) -> Response:
    return show(Email, {"email": caller.member.email or None, "available": settings.MAIL_ENABLED})
