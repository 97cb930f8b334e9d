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
from ..callers import AsEither, AsJoiner, AsMember, AsOrganiser, described
from ..members.views import NO_MAIL, TAG, check_mail
from ..parsing import read_body
from ..repeats import Repeatable
from ..routes import Data, Route, operation
from ..serializers.houses import EmailInput, MemberInput, NewHouse
from . import serializers as shapes


class Codes(Route):
    ended_too = True

    @operation(TAG, "make_code", {201: shapes.Code})
    def post(self, request: Request, caller: AsEither) -> Data:
        """Get a code for another device.

        It can be exchanged once for a further token like yours, which goes on working. An earlier code ends.
        """
        code = make_code(caller.owner, caller.token)
        url, seconds = absolute(request, links.code(code)), int(Code.SHOWN_FOR.total_seconds())
        return {"code": code, "url": url, "expires_in": seconds}


class CodeUse(Route):
    @operation(TAG, "use_code", {201: shapes.Access}, body=shapes.CodeInput, counts="code")
    def post(self, request: Request, values: Data) -> Data:
        """Exchange a code for a token.

        A code that is wrong, used or too old is bad input. Every try counts towards a rate limit.
        """
        return _access(request, *use_code(values["code"]))


class MailedCodes(Route):
    @operation(
        TAG,
        "mail_code",
        {202: OpenApiResponse(description="The same whether or not anybody saved that address.")},
        body=EmailInput,
        conflicts=NO_MAIL,
    )
    def post(self, request: Request, caller: AsJoiner, values: Data) -> Response:
        """Have a code mailed.

        For a lost link. It goes to whoever in the house saved this address, and works once, for a day. No link ends.
        """
        check_mail(request)
        mail_way_back(caller.state.house, values["email"])
        return Response(status=202)


class OwnLink(Route):
    ended_too = True

    @operation(TAG, "replace_token", {201: shapes.Access})
    def post(self, request: Request, caller: AsEither) -> Data:
        """Replace your token.

        All your tokens and codes end, and your email address is deleted. Bids stay yours. It shows in the history.
        """
        return _access(request, caller.owner, replace_link(caller.owner, caller.token))


class OwnClaim(Route):
    @operation(TAG, "give_up_name")
    def delete(self, caller: AsMember) -> None:
        """Give back a name claimed by mistake.

        Your token ends, and the name is free. Your bid in an open round is discarded, and nobody can read earlier ones.
        """
        give_up_name(caller.member)


class HandOver(Route):
    @operation(TAG, "hand_over", body=shapes.HandOverInput)
    def post(self, request: Request, caller: AsMember) -> None:
        """End a turn on a shared device.

        This token ends. Your bid stays, and so does your name: without a `pin`, another token or an email address,
        only a reset opens it again. The body may be left out.
        """
        pin = read_body(request, shapes.HandOverInput).get("pin") if request.stream else None
        hand_over(caller.member, caller.token, pin)


class PinUse(Route):
    @operation(
        TAG, "use_pin", {201: shapes.Access}, body=shapes.PinInput, counts="code", conflicts="`no_pin`: they have none."
    )
    def post(self, request: Request, caller: AsJoiner, values: Data) -> Data:
        """Exchange a PIN for a token.

        A wrong one is bad input. After five, the next try waits an hour, and each further one twice as long.
        """
        member = member_named(caller.state, values["person"], ended_too=True)
        return _access(request, member, open_with_pin(member, values["pin"]))


class Invitations(Route):
    @operation(
        TAG,
        "invite",
        {201: shapes.Invitation},
        body=MemberInput,
        conflicts="`taken`: they have a link, or the place is vacant.",
    )
    def post(self, request: Request, caller: AsOrganiser, values: Data) -> Data:
        """Make an invitation.

        For somebody without a link, also if they have left. An earlier one ends, and `claims/` refuses their name.
        """
        member, secret = invitations.invite_by_name(caller.state.house, values["person"])
        return {"person": member.name, "invitation": secret, "url": absolute(request, links.invitation(secret))}


class InvitationUse(Route):
    @operation(TAG, "accept_invitation", {201: shapes.Access}, body=shapes.InvitationInput, counts="code")
    def post(self, request: Request, values: Data) -> Repeatable:
        """Accept an invitation.

        It gives the personal token, once. One that is wrong, accepted or replaced is bad input.
        """

        def accept() -> tuple[House, Data]:
            try:
                member, token = invitations.accept(values["invitation"])
            except Gone:
                raise BadInput.at("invitation", _("That invitation is mistyped, accepted or replaced.")) from None
            return member.house, _access(request, member, token)

        return accept


class SharedLinks(Route):
    @operation(TAG, "replace_shared_link", {201: NewHouse}, body=shapes.SharedLinkInput)
    def post(self, request: Request, caller: AsOrganiser, values: Data) -> Data:
        """Replace the join link, or the result link too.

        The result link is the house's id. The old id goes on working in requests that carry a good token of the house,
        on routes that need none too; without one it is `not_found`. `token/` gives the new id.
        """
        house = replace_shared_links(caller.state.house, result_too=values["link"] == "result")
        return presenting.keys(request, house, caller.token)


def _access(request: Request, owner: Owner, token: str) -> Data:
    return {**described(owner), "token": token, "url": absolute(request, links.private(owner, token))}
