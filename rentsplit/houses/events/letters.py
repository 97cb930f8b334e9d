"""Getting mail out, for a day if need be. It waits in the database, or in this process if it holds a secret."""

import logging
from collections.abc import Iterable
from datetime import timedelta
from functools import partial

from django.conf import settings
from django.db import connection
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone, translation

from rentsplit.infra import outbox, smtp, throttle
from rentsplit.infra.smtp import Answer

from ..access import links
from ..models import Delivery, House, Letter, Member, Owner, owned_by

logger = logging.getLogger(__name__)

# Before the next try, a letter waits as long again as it has waited so far, within these bounds.
SHORTEST_PAUSE, LONGEST_PAUSE = timedelta(minutes=1), timedelta(minutes=30)


def send(kind: str, owners: Iterable[Owner], **context: object) -> None:
    """Mail templates/mail/`kind`.txt to those who have an address. `context` is stored, so it holds no secret."""
    if settings.MAIL_ENABLED:
        written = [_written(kind, owner, context) for owner in owners if owner.email and _admit(owner, owner.email)]
        if Letter.objects.bulk_create(written):
            outbox.post(_send_stored)


def send_secret(kind: str, owner: Owner, *, to: str = "", counted: bool = False, **context: object) -> None:
    """As `send`, but lost if the process ends first. It is `counted` if the caller has asked `may_write_to`."""
    if settings.MAIL_ENABLED and _admit(owner, to or owner.email, counted):
        job = partial(_send_held, _written(kind, owner, context), to or owner.email, owner.email)
        if not outbox.post(job):
            _note(owner, Delivery.FAILED)


def send_overdue() -> None:
    """For the sweep. Like the others, it returns at once."""
    if settings.MAIL_ENABLED and Letter.objects.filter(due_at__lte=timezone.now()).exists():
        outbox.post(_send_stored)


def may_write_to(address: str, purpose: str = "") -> bool:
    """Count a mail. Anyone can type anyone's address, so one mailbox gets only so much, however it is spelled."""
    local, _, domain = address.lower().rpartition("@")
    try:
        throttle.spend_as(f"{purpose} {local.partition('+')[0].replace('.', '')}@{domain}", "mail-to")
    except throttle.Throttled:
        logger.warning("Mail was dropped: its recipient has reached the mail-to limit.")
        return False
    return True


def _admit(owner: Owner, address: str, counted: bool = False) -> bool:
    admitted = counted or may_write_to(address)
    _note(owner, Delivery.WAITING if admitted else Delivery.FAILED)
    return admitted


def _written(kind: str, owner: Owner, context: dict[str, object]) -> Letter:
    return Letter(**owned_by(owner), kind=kind, context=context)


def _send_stored() -> None:
    """Any number of processes may do this at once. If one dies with a letter in hand, that falls due again."""
    while letter := Letter.objects.filter(due_at__lte=timezone.now()).order_by("due_at").first():
        row = Letter.objects.filter(pk=letter.pk)
        if not row.filter(due_at=letter.due_at).update(due_at=timezone.now() + LONGEST_PAUSE):
            continue
        owner = _owner_of(letter)
        if owner and owner.email and (pause := _attempt(letter, owner, owner.email)):
            row.update(due_at=timezone.now() + pause)
        else:
            row.delete()


def _send_held(letter: Letter, to: str, address_then: str) -> None:
    owner, again = _owner_of(letter), partial(_send_held, letter, to, address_then)
    pause = owner and owner.email == address_then and _attempt(letter, owner, to)
    if owner and pause and not outbox.post_later(again, pause.total_seconds()):
        _note(owner, Delivery.FAILED)


def _owner_of(letter: Letter) -> Owner | None:
    if letter.member_id:
        return Member.objects.filter(pk=letter.member_id).select_related("house").first()
    return House.objects.filter(pk=letter.house_id).first()


def _attempt(letter: Letter, owner: Owner, to: str) -> timedelta | None:
    """The pause before the next try, if there is to be one."""
    age, answer = timezone.now() - letter.written_at, Answer.NEVER
    if age < Letter.LIFETIME:
        subject, body = worded(letter.kind, owner, letter.context)
        connection.close()  # it must not be held while a mail server hangs
        answer = smtp.send(to, subject, body, str(letter.pk))
    _note(owner, {Answer.TAKEN: Delivery.SENT, Answer.LATER: Delivery.WAITING}.get(answer, Delivery.FAILED))
    return min(max(age, SHORTEST_PAUSE), LONGEST_PAUSE) if answer is Answer.LATER else None


def worded(kind: str, owner: Owner, context: dict[str, object]) -> tuple[str, str]:
    """The subject, which is the template's first line, and the body. Personal links are not stored, so it has none."""
    house = owner.house if isinstance(owner, Member) else owner
    about = {
        "house": house,
        "member": owner if isinstance(owner, Member) else None,
        "url": settings.PUBLIC_URL + links.result(house.public_id),
        "way_back": settings.PUBLIC_URL + links.way_back(house.join_token),
    }
    if isinstance(owner, Member) and owner.ended and not owner.organises:  # the shared links may be new since
        about |= {"url": settings.PUBLIC_URL + reverse("home"), "way_back": ""}
    with translation.override(owner.language or settings.LANGUAGE_CODE):
        subject, _, body = render_to_string(f"mail/{kind}.txt", about | context).strip().partition("\n")
    return subject, f"{body.strip()}\n"


def _note(owner: Owner, delivery: Delivery) -> None:
    type(owner).objects.filter(pk=owner.pk, email=owner.email).update(delivery=delivery, mailed_at=timezone.now())
