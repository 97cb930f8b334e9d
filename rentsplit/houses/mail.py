"""Mail to housemates who left an address. It never holds an amount, and does nothing without SMTP."""

import logging
from collections.abc import Iterable, Iterator
from email.utils import make_msgid
from functools import partial

from django.conf import settings
from django.core.mail import EmailMessage
from django.template.loader import render_to_string

from rentsplit.infra import outbox, throttle

from .models import Member, Round, Status

logger = logging.getLogger(__name__)


def send_link(member_id: int, url: str) -> None:
    """Mail a member their personal link. Returns at once."""
    if settings.MAIL_ENABLED:
        outbox.post(partial(_link_mail, member_id, url))


def announce_result(round_id: int) -> None:
    """Tell the members who left an address that the round has ended. Returns at once."""
    if settings.MAIL_ENABLED:
        outbox.post(partial(_result_mail, round_id))


def _link_mail(member_id: int, url: str) -> Iterator[EmailMessage]:
    for member in Member.objects.filter(pk=member_id).select_related("house"):
        yield from _compose("link", [member], house=member.house, url=url)


def _result_mail(round_id: int) -> Iterator[EmailMessage]:
    for round in Round.objects.filter(pk=round_id).select_related("house"):
        house = round.house
        # The shared page: personal links are not stored, so we could not send one.
        url = f"{settings.PUBLIC_URL}/h/{house.public_id}/"
        template = "result" if round.status == Status.READY else "no_split"
        yield from _compose(template, house.members.all(), house=house, url=url)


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
