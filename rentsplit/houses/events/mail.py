"""Mail to those who left an address, each in their own language. It never holds an amount, and needs SMTP."""

import logging
from collections.abc import Iterable, Iterator
from email.utils import make_msgid
from functools import partial

from django.conf import settings
from django.core.mail import EmailMessage
from django.template.loader import render_to_string
from django.utils import timezone, translation

from rentsplit.infra import outbox, throttle
from rentsplit.infra.outbox import Letter

from ..access import links
from ..models import Delivery, Event, House, Kind, Member, Owner
from .kind import KINDS, read

logger = logging.getLogger(__name__)


def send_link(owner: Owner, url: str) -> None:
    """Mail an owner their private link. This and the other senders return at once."""
    if settings.MAIL_ENABLED and not outbox.post(partial(_letters, "link", [owner], url=url)):
        _note(owner, Delivery.FAILED)


def send_code(owner: Owner, code: str) -> None:
    """Mail a way back in. Anyone can ask for it, so the caller counts it, apart from the owner's other mail."""
    outbox.post(partial(_letters, "way_back", [owner], counted=True, url=_absolute(links.code(code))))


def remind(house: House, members: Iterable[Member]) -> None:
    """Tell these members that their bid is awaited."""
    if settings.MAIL_ENABLED:
        outbox.post(partial(_letters, "reminder", list(members), counted=False, **_urls(house)))


def announce(event: Event) -> None:
    """To those who have an address now. The letters are written later, when others may have left theirs."""
    if settings.MAIL_ENABLED and KINDS[event.kind].mail and (members := list(event.house.members.exclude(email=""))):
        outbox.post(partial(_about, event.pk, members, _urls(event.house)))


def may_write_to(address: str, purpose: str = "") -> bool:
    """Count a mail. Anyone can type anyone's address, so one mailbox gets only so much, however it is spelled."""
    local, _, domain = address.lower().rpartition("@")
    try:
        throttle.spend_as(f"{purpose} {local.partition('+')[0].replace('.', '')}@{domain}", "mail-to")
    except throttle.Throttled:
        logger.warning("Mail was dropped: its recipient has reached the mail-to limit.")
        return False
    return True


def _urls(house: House) -> dict[str, str]:
    """Shared pages only: personal links are not stored, so we could not send one."""
    return {"url": _absolute(links.result(house.public_id)), "way_back": _absolute(links.way_back(house.join_token))}


def _absolute(path: str) -> str:
    return settings.PUBLIC_URL + path


def _about(event_id: int, members: list[Member], urls: dict[str, str]) -> Iterator[Letter]:
    event = Event.objects.filter(pk=event_id).select_related("house").first()
    if event is None:
        return
    what, closest = read(event), event.figures.get("origin") == Kind.CLOSEST
    for member in members:
        if template := what.mail_for(member):
            yield from _letters(template, [member], closest=closest, url=urls["url"], way_back=urls["way_back"])


def _letters(template: str, owners: Iterable[Owner], *, counted: bool = False, **context: object) -> Iterator[Letter]:
    """A letter for each who still has an address."""
    present = []
    for owner in owners:
        now = type(owner).objects.filter(pk=owner.pk, email=owner.email).exclude(email="").first()
        if now is None:
            continue
        if counted or may_write_to(now.email):
            _note(now, Delivery.WAITING)
            present.append(now)
        else:
            _note(now, Delivery.FAILED)
    return (Letter(_message(template, owner, context), partial(_report, owner)) for owner in present)


def _message(template: str, owner: Owner, context: dict[str, object]) -> EmailMessage:
    """The template's first line is the subject."""
    about = {"member": owner, "house": owner.house} if isinstance(owner, Member) else {"house": owner}
    with translation.override(owner.language or settings.LANGUAGE_CODE):
        text = render_to_string(f"mail/{template}.txt", {**about, **context})
    subject, _, body = text.strip().partition("\n")
    headers = {"Auto-Submitted": "auto-generated", "Message-ID": make_msgid(domain=settings.PUBLIC_HOST)}
    return EmailMessage(subject, f"{body.strip()}\n", to=[owner.email], headers=headers)


def _report(owner: Owner, taken: bool) -> None:
    _note(owner, Delivery.SENT if taken else Delivery.FAILED)


def _note(owner: Owner, delivery: Delivery) -> None:
    type(owner).objects.filter(pk=owner.pk, email=owner.email).update(delivery=delivery, mailed_at=timezone.now())
