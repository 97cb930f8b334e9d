"""The events of links, PINs and invitations."""

from django.utils.translation import gettext_noop

from ..events.kind import Kind


class LinkReplaced(Kind, code="link-replaced"):
    name: str
    text = gettext_noop("The link of %(name)s was replaced by somebody who had it.")


class ManageLinkReplaced(Kind, code="manage-link-replaced"):
    text = gettext_noop("The manage link was replaced.")


class JoinLinkReplaced(Kind, code="join-link-replaced"):
    text = gettext_noop("The organiser replaced the join link.")


class SharedLinksReplaced(Kind, code="shared-links-replaced"):
    text = gettext_noop("The organiser replaced the join link and the result link.")


class PinMissed(Kind, code="pin-missed"):
    name: str
    text = gettext_noop("Somebody tried several wrong PINs for %(name)s.")


class InvitedAgain(Kind, code="invited-again"):
    name: str
    text = gettext_noop("The organiser made a new invitation for %(name)s.")


class InvitationAccepted(Kind, code="invitation-accepted"):
    name: str
    text = gettext_noop("The invitation for %(name)s was accepted.")
