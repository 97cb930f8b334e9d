"""Mail to housemates who left an address. It never holds an amount, and does nothing without SMTP."""

import logging
from collections.abc import Iterable, Iterator
from email.utils import make_msgid
from functools import partial

from django.conf import settings
from django.core.mail import EmailMessage
from django.template.loader import render_to_string

from rentsplit.infra import outbox, throttle

from . import links
from .models import Event, Happening, House, Kind, Member

logger = logging.getLogger(__name__)


def send_link(member_id: int, url: str) -> None:
    """Mail a member their personal link. Returns at once."""
    if settings.MAIL_ENABLED:
        outbox.post(partial(_link_mail, member_id, url))


def announce(event: Event) -> None:
    """Tell the members who left an address, if `event` is worth a mail. Returns at once."""
    if settings.MAIL_ENABLED and (template := _template_for(event)):
        outbox.post(partial(_event_mail, event.pk, template, links.result(event.house.public_id)))


def remind(house: House, members: Iterable[Member]) -> None:
    """Ask these members for their bids. Returns at once."""
    if settings.MAIL_ENABLED:
        url = settings.PUBLIC_URL + links.result(house.public_id)
        outbox.post(partial(_compose, "reminder", list(members), house=house, url=url))


def _template_for(event: Event) -> str | None:
    if event.kind == Happening.SPLIT and event.figures["origin"] == Kind.RESULT:
        return "result"
    return "no_split" if event.kind == Happening.INFEASIBLE else None


def _link_mail(member_id: int, url: str) -> Iterator[EmailMessage]:
    for member in Member.objects.filter(pk=member_id).select_related("house"):
        yield from _compose("link", [member], house=member.house, url=url)


def _event_mail(event_id: int, template: str, path: str) -> Iterator[EmailMessage]:
    """`path` is the shared page: personal links are not stored, so we could not send one."""
    for event in Event.objects.filter(pk=event_id).select_related("house"):
        yield from _compose(template, event.house.members.all(), house=event.house, url=settings.PUBLIC_URL + path)


def _compose(template: str, members: Iterable[Member], **context: object) -> Iterator[EmailMessage]:
    """A message for each member who has an address. The template's first line is the subject."""
    for member in members:
        if member.email and _may_write_to(member.email):
            text = render_to_string(f"mail/{template}.txt", {"member": member, **context})
            subject, _, body = text.strip().partition("\n")
            headers = {"Auto-Submitted": "auto-generated", "Message-ID": make_msgid(domain=settings.PUBLIC_HOST)}
            yield EmailMessage(subject, f"{body.strip()}\n", to=[member.email], headers=headers)


def _may_write_to(address: str) -> bool:
    """Anyone can type anyone's address, so one mailbox gets only so much, however it is spelled."""
    local, _, domain = address.lower().rpartition("@")
    try:
        throttle.spend_as(f"{local.partition('+')[0].replace('.', '')}@{domain}", "mail-to")
    except throttle.Throttled:
        logger.warning("Mail was dropped: its recipient has reached the mail-to limit.")
        return False
    return True
