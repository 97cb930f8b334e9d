"""Who is mailed what. It never holds an amount. `letters` gets it out, so all of these return at once."""

from django.conf import settings

from rentsplit.tenancy.changes import Origin

from ..access import links
from ..models import Event, Member, Owner
from .kind import KINDS, read
from .letters import send, send_secret


def send_link(owner: Owner, url: str) -> None:
    send_secret("link", owner, url=url)


def send_confirmation(owner: Owner, address: str, code: str) -> None:
    send_secret("confirm", owner, to=address, code=code)


def send_code(owner: Owner, code: str) -> None:
    """Mail a way back in. Anyone can ask for it, so the caller counts it, apart from the owner's other mail."""
    send_secret("way_back", owner, counted=True, url=settings.PUBLIC_URL + links.code(code))


def announce(event: Event) -> None:
    if settings.MAIL_ENABLED and KINDS[event.kind].mail:
        what, closest = read(event), event.figures.get("origin") == Origin.CLOSEST
        # Their house is read afresh: the event's own has the set-up from before the change.
        for member in Member.objects.filter(house=event.house_id).exclude(email="").select_related("house"):
            if kind := what.mail_for(member):
                send(kind, [member], closest=closest)
