"""A token for another device, and new tokens in place of old ones."""

from django.utils.translation import gettext as _
from drf_spectacular.utils import OpenApiResponse
from rest_framework.request import Request
from rest_framework.response import Response

from rentsplit.houses.access import invitations, links
from rentsplit.houses.access.addresses import mail_way_back
from rentsplit.houses.access.devices import make_code, replace_link, replace_shared_links, use_code
from rentsplit.houses.access.pins import open_with_pin
from rentsplit.houses.errors import Gone
from rentsplit.houses.members.names import give_up_name, hand_over, member_named
from rentsplit.houses.models import Code, House, Owner
from rentsplit.problem.errors import BadInput
from rentsplit.responses.context import absolute

from .. import presenting
from ..callers import AsMember, Caller, Role, described
from ..members.views import NO_MAIL, PRIVATE, TAG, check_mail
from ..parsing import read_body
from ..repeats import KEY, KEY_REUSED, once, repeatable
from ..routes import Route, operation, show
from ..serializers.houses import EmailInput, MemberInput, NewHouse
from . import serializers as shapes


class Codes(Route):
    ended_too = True

    @operation(TAG, "make_code", {201: shapes.Code}, token=PRIVATE)
    def post(self, request: Request, caller: Caller) -> Response:
        """Get a code for another device.

        It can be exchanged once for a further token like yours, which goes on working. An earlier code ends.
        """
        code = make_code(caller.owner, caller.token)
        url, seconds = absolute(request, links.code(code)), int(Code.SHOWN_FOR.total_seconds())
        return show(shapes.Code, {"code": code, "url": url, "expires_in": seconds}, status=201)


class CodeUse(Route):
    @operation(TAG, "use_code", {201: shapes.Access}, body=shapes.CodeInput, counts="code")
    def post(self, request: Request) -> Response:
        """Exchange a code for a token.

        A code that is wrong, used or too old is bad input. Every try counts towards a rate limit.
        """
        code = read_body(request, shapes.CodeInput)["code"]
        return _access(request, *use_code(code))


class MailedCodes(Route):
    @operation(
        TAG,
        "mail_code",
        {202: OpenApiResponse(description="The same whether or not anybody saved that address.")},
        token=Role.JOIN,
        body=EmailInput,
        conflicts=NO_MAIL,
    )
    def post(self, request: Request, caller: Caller) -> Response:
        """Have a code mailed.

        For a lost link. It goes to whoever in the house saved this address, and works once, for a day. No link ends.
        """
        address = read_body(request, EmailInput)["email"]
        check_mail(request)
        mail_way_back(caller.state.house, address)
        return Response(status=202)


class OwnLink(Route):
    ended_too = True

    @operation(TAG, "replace_token", {201: shapes.Access}, token=PRIVATE)
    def post(self, request: Request, caller: Caller) -> Response:
        """Replace your token.

        All your tokens and codes end, and your email address is deleted. Bids stay yours. It shows in the history.
        """
        return _access(request, caller.owner, replace_link(caller.owner, caller.token))


class OwnClaim(Route):
    @operation(TAG, "give_up_name", {204: None}, token=Role.PERSONAL)
    def delete(self, request: Request, caller: AsMember) -> Response:
        """Give back a name claimed by mistake.

        Your token ends, and the name is free. Your bid in an open round is discarded, and nobody can read earlier ones.
        """
        give_up_name(caller.member)
        return Response(status=204)


class HandOver(Route):
    @operation(TAG, "hand_over", {204: None}, token=Role.PERSONAL, body=shapes.HandOverInput)
    def post(self, request: Request, caller: AsMember) -> Response:
        """End a turn on a shared device.

        This token ends. Your bid stays, and so does your name: without a `pin`, another token or an email address,
        only a reset opens it again. The body may be left out.
        """
        pin = read_body(request, shapes.HandOverInput).get("pin") if request.stream else None
        hand_over(caller.member, caller.token, pin)
        return Response(status=204)


class PinUse(Route):
    @operation(
        TAG,
        "use_pin",
        {201: shapes.Access},
        token=Role.JOIN,
        body=shapes.PinInput,
        counts="code",
        conflicts="`no_pin`: they have none.",
    )
    def post(self, request: Request, caller: Caller) -> Response:
        """Exchange a PIN for a token.

        A wrong one is bad input. After five, the next try waits an hour, and each further one twice as long.
        """
        body = read_body(request, shapes.PinInput)
        member = member_named(caller.state, body["person"], ended_too=True)
        return _access(request, member, open_with_pin(member, body["pin"]))


class Invitations(Route):
    @operation(
        TAG,
        "invite",
        {201: shapes.Invitation},
        token=Role.ORGANISER,
        body=MemberInput,
        conflicts="`taken`: they have a link, or the place is vacant.",
    )
    def post(self, request: Request, caller: Caller) -> Response:
        """Make an invitation.

        For somebody without a link, also if they have left. An earlier one ends, and `claims/` refuses their name.
        """
        member, secret = invitations.invite_by_name(caller.state.house, read_body(request, MemberInput)["person"])
        data = {"person": member.name, "invitation": secret, "url": absolute(request, links.invitation(secret))}
        return show(shapes.Invitation, data, status=201)


class InvitationUse(Route):
    @operation(
        TAG,
        "accept_invitation",
        {201: shapes.Access},
        body=shapes.InvitationInput,
        parameters=[KEY],
        counts="code",
        conflicts=KEY_REUSED,
    )
    @repeatable
    def post(self, request: Request) -> Response:
        """Accept an invitation.

        It gives the personal token, once. One that is wrong, accepted or replaced is bad input.
        """
        secret = read_body(request, shapes.InvitationInput)["invitation"]

        def accept() -> tuple[House, Response]:
            try:
                member, token = invitations.accept(secret)
            except Gone:
                raise BadInput.at("invitation", _("That invitation is mistyped, accepted or replaced.")) from None
            return member.house, _access(request, member, token)

        return once(request, accept)


class SharedLinks(Route):
    @operation(TAG, "replace_shared_link", {201: NewHouse}, token=Role.ORGANISER, body=shapes.SharedLinkInput)
    def post(self, request: Request, caller: Caller) -> Response:
        """Replace the join link, or the result link too.

        The result link is the house's id. The old id goes on working in requests that carry a good token of the house,
        on routes that need none too; without one it is `not_found`. `token/` gives the new id.
        """
        result_too = read_body(request, shapes.SharedLinkInput)["link"] == "result"
        house = replace_shared_links(caller.state.house, result_too=result_too)
        return show(NewHouse, presenting.keys(request, house, caller.token), status=201)


def _access(request: Request, owner: Owner, token: str) -> Response:
    path = links.private(owner, token)
    return show(shapes.Access, {**described(owner), "token": token, "url": absolute(request, path)}, status=201)
