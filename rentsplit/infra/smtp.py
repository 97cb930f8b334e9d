"""Handing one mail to the mail server."""

import logging
import smtplib
from email.charset import QP, Charset
from enum import Enum, auto
from typing import Any

import idna
from django.conf import settings
from django.core.mail import EmailMessage
from django.core.mail.backends import smtp

logger = logging.getLogger(__name__)

# What RFC 5321 allows for the reply to the final dot. Whoever gives up sooner sends a second copy.
REPLY_SECONDS = 600

# Django would send 8-bit text without asking whether the server takes it.
_SEVEN_BITS = Charset("utf-8")
_SEVEN_BITS.body_encoding = QP


class Answer(Enum):
    TAKEN = auto()
    LATER = auto()  # also if the server is down
    NEVER = auto()


class Backend(smtp.EmailBackend):
    """Greets by the site's name, not the machine's. `settings.EMAIL_TIMEOUT` holds only until it has signed in."""

    @property
    def connection_class(self) -> Any:
        plain = super().connection_class
        return lambda *address, **options: plain(*address, **options | {"local_hostname": settings.MAIL_DOMAIN})

    def open(self) -> bool | None:
        opened = super().open()
        if self.connection and self.connection.sock:
            self.connection.sock.settimeout(REPLY_SECONDS)
        return opened


def in_ascii(address: str) -> str:
    """By IDNA 2008. Django's IDNA 2003 would turn straße.example into another domain. Raises `UnicodeError`."""
    local, _, domain = address.rpartition("@")
    return address if domain.isascii() else f"{local}@{idna.encode(domain, uts46=True).decode()}"


def send(to: str, subject: str, body: str, message_id: str) -> Answer:
    headers = {"Auto-Submitted": "auto-generated", "Message-ID": f"<{message_id}@{settings.MAIL_DOMAIN}>"}
    try:
        message = EmailMessage(subject, body, to=[in_ascii(to)], headers=headers)
        message.encoding = _SEVEN_BITS
        message.send()
    except (OSError, ValueError) as error:
        code = _reply_code(error)
        logger.error("Mail was not sent: %s%s", error, f", reply {code}" if code else "")
        return Answer.LATER if code < 500 and isinstance(error, OSError) else Answer.NEVER
    return Answer.TAKEN


def _reply_code(error: Exception) -> int:
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        return max(code for code, _ in error.recipients.values())
    return error.smtp_code if isinstance(error, smtplib.SMTPResponseException) else 0
